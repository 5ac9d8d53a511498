//! Places a frame that decodes, but whose corrections run in from an end.
//!
//! That may be noise or a burst. But it is also what a cyclic code makes of a frame that gained or
//! lost whole symbols near its start, or changed polarity there, or that follows a false marker.

use super::marker::Sighting;
use super::place::Place;
use super::stream::{Pending, Stream};
use super::trial::Trial;
use crate::tuning::{MOST_ALIGNMENTS, SUSPECT_HEAD};
use alloc::vec::Vec;

pub enum Alignment {
    At(Place),
    /// It has slid, or may have, and nothing says where it lies. The next frame starts here or later.
    Lost {
        next: u64,
    },
}

pub fn align(stream: &Stream<'_>, sighting: Sighting, trial: Trial) -> Result<Alignment, Pending> {
    let Sighting { start, is_inverted, .. } = sighting;
    let (end, symbol) = (start + stream.period(), stream.symbol_bits());
    let follower = stream.follower(sighting)?;
    // A slide leaves a run at least as long as itself, but for a symbol that is right by chance.
    let slides = |run: usize| {
        let most = (run as u64 + u64::from(run > 0)).min(stream.greatest_slide() / symbol);
        (1..=most).map(move |count| count * symbol)
    };

    // If symbols were added, or this marker is false, the frame lies a little later. A marker before
    // or after that place shows it, and there it needs fewer corrections.
    let mut marked = Vec::new();
    for slide in slides(trial.head) {
        marked.extend(stream.marker_at(start + slide, None)?);
        if follower.is_none() {
            let late = stream.marker_at(end + slide, Some(is_inverted))?;
            marked.extend(late.map(|late| Sighting { start: start + slide, ..late }));
        }
    }
    marked.sort_by_key(|sighting| core::cmp::Reverse(sighting.evidence));
    let marked = marked.iter().map(|sighting| (sighting.start, sighting.is_inverted));
    if let Some(place) = better(stream, trial, marked)? {
        return Ok(Alignment::At(place));
    }

    // The polarity changed where the run stops, so most of the frame has that of the other end.
    if let Some(follower) = follower {
        let is_inverted = if trial.head > trial.tail { follower.is_inverted } else { is_inverted };
        return Ok(Alignment::At(stream.place(start, is_inverted)));
    }

    // If symbols were lost, the frame ends with some of what comes after it. Nothing says whether
    // they were lost at its end, or at its start.
    let mut is_lost = false;
    for slide in slides(trial.tail) {
        is_lost |= stream.marker_at(end - slide, Some(is_inverted))?.is_some();
    }
    if trial.head >= SUSPECT_HEAD && trial.tail > 0 {
        is_lost |= stream.reaches(end + 8)?;
    }
    // With no marker to show it, a better place may be a chance of one in the field's size.
    let unmarked = slides(trial.head).map(|slide| (start + slide, is_inverted));
    if is_lost || better(stream, trial, unmarked)?.is_some() {
        return Ok(Alignment::Lost { next: end - slides(trial.tail).next_back().unwrap_or(0) });
    }
    Ok(Alignment::At(stream.place(start, is_inverted)))
}

/// The best of the first few starts and polarities, if it needs fewer corrections than `trial`.
fn better(
    stream: &Stream<'_>,
    trial: Trial,
    candidates: impl Iterator<Item = (u64, bool)>,
) -> Result<Option<Place>, Pending> {
    let (mut fewest, mut best) = (trial.corrections, None);
    for (start, is_inverted) in candidates.take(MOST_ALIGNMENTS) {
        if !stream.reaches(start + stream.period())? {
            continue;
        }
        let place = stream.place(start, is_inverted);
        if let Some(other) = stream.trial(place).filter(|other| other.corrections < fewest) {
            (fewest, best) = (other.corrections, Some(place));
        }
    }
    Ok(best)
}
