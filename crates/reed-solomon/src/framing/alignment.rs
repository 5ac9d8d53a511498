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
    let follower = stream.follower(sighting)?;
    if let Some(place) = marked_later(stream, sighting, trial, follower.is_some())? {
        return Ok(Alignment::At(place));
    }

    // If the polarity changed where the first run stops, most of the frame has that of its end.
    if let Some(follower) = follower {
        let other = stream.place(start, follower.is_inverted);
        let has_changed = follower.is_inverted != is_inverted
            && trial.starts_inverted
            && trial.head > trial.tail
            && stream.trial(other).is_some();
        return Ok(Alignment::At(if has_changed {
            other
        } else {
            stream.place(start, is_inverted)
        }));
    }

    // With no marker to show it, a better place may be a chance of one in the field's size.
    let unmarked = slides(stream, trial.head).map(|slide| (start + slide, is_inverted));
    if has_lost_symbols(stream, sighting, trial)? || better(stream, trial, unmarked)?.is_some() {
        let earliest = slides(stream, trial.tail).next_back().unwrap_or(0);
        return Ok(Alignment::Lost { next: start + stream.period() - earliest });
    }
    Ok(Alignment::At(stream.place(start, is_inverted)))
}

/// The slides, in bits, that could have left a run of corrections. A run is at least as long as its
/// slide, but for a symbol that is right by chance.
fn slides(stream: &Stream<'_>, run: usize) -> impl DoubleEndedIterator<Item = u64> {
    let symbol = stream.symbol_bits();
    let longest = if run == 0 { 0 } else { run as u64 + 1 };
    (1..=longest.min(stream.greatest_slide() / symbol)).map(move |count| count * symbol)
}

/// If symbols were added, or this marker is false, the frame lies a little later. A marker before or
/// after that place shows it, and there it needs fewer corrections.
fn marked_later(
    stream: &Stream<'_>,
    Sighting { start, is_inverted, .. }: Sighting,
    trial: Trial,
    is_followed: bool,
) -> Result<Option<Place>, Pending> {
    let mut marked = Vec::new();
    for later in slides(stream, trial.head).map(|slide| start + slide) {
        marked.extend(stream.marker_at(later, None)?);
        if !is_followed {
            let after = stream.marker_at(later + stream.period(), Some(is_inverted))?;
            marked.extend(after.map(|after| Sighting { start: later, ..after }));
        }
    }
    marked.sort_by_key(|sighting| core::cmp::Reverse(sighting.evidence));
    better(stream, trial, marked.iter().map(|sighting| (sighting.start, sighting.is_inverted)))
}

/// If symbols were lost, the frame ends with some of what comes after it. Nothing says whether they
/// were lost at its end, or at its start.
fn has_lost_symbols(
    stream: &Stream<'_>,
    sighting: Sighting,
    trial: Trial,
) -> Result<bool, Pending> {
    let end = sighting.start + stream.period();
    let mut has_early_marker = false;
    for slide in slides(stream, trial.tail) {
        has_early_marker |= stream.marker_at(end - slide, Some(sighting.is_inverted))?.is_some();
    }
    // A frame that ends just where the stream does took nothing from after it.
    let has_both_runs = trial.head >= SUSPECT_HEAD && trial.tail > 0;
    let is_suspect = has_both_runs && stream.reaches(end + 8)?;
    Ok(has_early_marker || is_suspect)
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
