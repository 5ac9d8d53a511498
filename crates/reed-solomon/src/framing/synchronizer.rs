//! Finds the frames of a stream by their markers.
//!
//! In lock, a frame with a marker on each side is taken as it is. Anything else is tried by decoding
//! it, since noise can look like a marker, and a slip or a gap can lie inside a frame. A frame that
//! fails is *doubtful* until no better one is found to start within it.
//!
//! Each step either has all of the stream that it needs, or changes nothing and is taken again. So
//! the result does not depend on how the stream was cut.

use super::alignment::{Alignment, align};
use super::findings::{Findings, Skip, SkipReason};
use super::marker::Sighting;
use super::place::Place;
use super::stream::{Pending, Stream};
use super::trial::Trial;
use crate::tuning::{self, MOST_BRIDGED, TRIALS_PER_FRAME};

#[derive(Clone, Debug, Default)]
pub struct Synchronizer {
    /// The bits before this are accounted for, as frames or as skips.
    settled: u64,
    /// The last frame, if there has been one.
    last: Option<Place>,
    lock: Lock,
    /// Out of lock, where the search goes on.
    cursor: u64,
    doubtful: Option<Doubtful>,
    /// A marker that the stream ended too soon after.
    unfinished: Option<u64>,
    /// The last trial, which a step that is taken again need not repeat.
    tried: Option<(Sighting, Option<Trial>)>,
    /// The frame's length of the stream that the last trial was in, and the trials made there.
    stretch: u64,
    trials: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum Lock {
    #[default]
    Searching,
    /// A marker is expected after the last frame, which did not decode.
    Tentative,
    /// The same, but a frame has decoded since the last search.
    Firm,
}

#[derive(Clone, Copy, Debug)]
struct Doubtful {
    place: Place,
    /// Whether the next marker is where it should be.
    is_followed: bool,
}

impl Synchronizer {
    pub fn has_frames(&self) -> bool {
        self.last.is_some()
    }

    /// The first bit that it may still read, if markers are `period` bits apart.
    pub fn needed_from(&self, period: u64) -> u64 {
        let searched_from = self.doubtful.map_or(self.cursor, |doubtful| doubtful.place.start);
        let may_bridge = searched_from <= self.settled + MOST_BRIDGED * period + 8;
        if may_bridge { searched_from.min(self.settled) } else { searched_from }
    }

    /// Finds all that the stream so far decides.
    pub fn run(&mut self, stream: &Stream<'_>, findings: &mut Findings) {
        while self.step(stream, findings).is_ok() {}
        if stream.is_finished {
            self.settle_the_end(stream, findings);
        }
    }

    fn step(&mut self, stream: &Stream<'_>, findings: &mut Findings) -> Result<(), Pending> {
        if let Some(last) = self.last.filter(|_| self.lock != Lock::Searching) {
            match stream.marker_at(self.settled, Some(last.is_inverted))? {
                Some(sighting) => return self.judge(stream, sighting, findings),
                None => self.lock = Lock::Searching,
            }
        }

        // A marker can start before this, and lie within the stream so far.
        let visible = (stream.window.end() + 1).saturating_sub(stream.marker.bits());
        let doubt_ends = self.doubtful.map(|doubtful| doubtful.place.start + stream.period());
        let end = visible.min(doubt_ends.unwrap_or(u64::MAX)).max(self.cursor);
        if let Some(sighting) = stream.marker.search(stream.window, self.cursor..end) {
            self.cursor = sighting.start;
            return self.judge(stream, sighting, findings);
        }
        self.cursor = end;
        let is_decided = stream.is_finished || doubt_ends.is_some_and(|ends| ends <= end);
        let doubtful = self.doubtful.take_if(|_| is_decided).ok_or(Pending)?;
        self.accept(stream, doubtful.place, Lock::Tentative, findings);
        Ok(())
    }

    fn judge(
        &mut self,
        stream: &Stream<'_>,
        sighting: Sighting,
        findings: &mut Findings,
    ) -> Result<(), Pending> {
        let is_whole = stream.reaches(sighting.start + stream.period())?;
        let place = stream.place(sighting.start, sighting.is_inverted);
        let is_in_step = |next: Sighting| next.is_inverted == sighting.is_inverted;
        if self.lock == Lock::Firm
            && stream.follower(sighting).is_ok_and(|next| next.is_some_and(is_in_step))
        {
            self.accept(stream, place, Lock::Firm, findings);
            return Ok(());
        }

        let trial = self.trial(stream, sighting, place)?;
        let mut evidence = sighting.evidence + trial.map_or(0, |trial| trial.evidence);
        let is_intact = trial.is_some_and(Trial::is_intact);
        if !(is_intact && self.is_convinced(sighting, evidence)) {
            evidence += stream.follower(sighting)?.map_or(0, |next| next.evidence);
        }
        // Within the last frame, only one that decodes can start.
        let is_new = trial.is_some() || sighting.start >= self.settled;
        if !is_new || !self.is_convinced(sighting, evidence) {
            self.pass_over(sighting);
            return Ok(());
        }

        match trial {
            Some(trial) if is_whole && !is_intact => match align(stream, sighting, trial)? {
                Alignment::At(place) => self.accept(stream, place, Lock::Firm, findings),
                Alignment::Lost { next } => {
                    self.drop_doubtful(stream, place.start, findings);
                    self.lose(stream, place, next, findings);
                    (self.lock, self.cursor) = (Lock::Searching, next);
                }
            },
            Some(_) => self.accept(stream, place, Lock::Firm, findings),
            None if is_whole => self.doubt(stream, sighting, place, findings)?,
            None => {
                self.unfinished.get_or_insert(sighting.start);
                self.pass_over(sighting);
            }
        }
        Ok(())
    }

    /// Once many false markers have been tried, only those that have another after them are.
    fn trial(
        &mut self,
        stream: &Stream<'_>,
        sighting: Sighting,
        place: Place,
    ) -> Result<Option<Trial>, Pending> {
        if let Some((_, trial)) = self.tried.filter(|&(tried, _)| tried == sighting) {
            return Ok(trial);
        }
        let stretch = sighting.start / stream.period();
        let trials = if stretch == self.stretch { self.trials } else { 0 };
        let is_worth_trying = match trials / TRIALS_PER_FRAME {
            0 => true,
            1 => stream.marker_at(sighting.start + stream.period(), None)?.is_some(),
            _ => false,
        };
        if !is_worth_trying && self.lock == Lock::Searching {
            return Ok(None);
        }
        let trial = stream.trial(place);
        (self.tried, self.stretch, self.trials) = (Some((sighting, trial)), stretch, trials + 1);
        Ok(trial)
    }

    /// Whether that much evidence shows that a frame starts here. A longer search needs more.
    fn is_convinced(&self, sighting: Sighting, evidence: usize) -> bool {
        let searched = sighting.start.abs_diff(self.settled);
        self.lock != Lock::Searching || evidence >= tuning::convincing_bits(searched)
    }

    /// Holds a frame that failed, and searches on within it. Of two such frames the later is kept,
    /// unless the next marker comes where the earlier ends.
    fn doubt(
        &mut self,
        stream: &Stream<'_>,
        sighting: Sighting,
        place: Place,
        findings: &mut Findings,
    ) -> Result<(), Pending> {
        let is_followed = stream.follower(sighting)?.is_some();
        if !self.doubtful.is_some_and(|held| held.is_followed) {
            self.drop_doubtful(stream, place.start, findings);
            self.doubtful = Some(Doubtful { place, is_followed });
        }
        self.pass_over(sighting);
        Ok(())
    }

    fn pass_over(&mut self, sighting: Sighting) {
        (self.lock, self.cursor) = (Lock::Searching, sighting.start + 1);
    }

    fn drop_doubtful(&mut self, stream: &Stream<'_>, next: u64, findings: &mut Findings) {
        if let Some(held) = self.doubtful.take() {
            self.lose(stream, held.place, next, findings);
        }
    }

    fn accept(&mut self, stream: &Stream<'_>, place: Place, lock: Lock, findings: &mut Findings) {
        self.drop_doubtful(stream, place.start, findings);
        self.cross_gap(stream, place.start, place.is_inverted, findings);
        self.give(stream, place, findings);
        (self.lock, self.unfinished) = (lock, None);
        // After a slip, the next marker may come a little early. Nothing follows a shortened word.
        let is_whole = place.len == stream.codec.body_bytes();
        let overlap =
            if is_whole { stream.greatest_slide().max(stream.marker.bits() / 2) } else { 0 };
        self.cursor = self.settled.saturating_sub(overlap).max(place.body(stream.codec));
    }

    fn give(&mut self, stream: &Stream<'_>, place: Place, findings: &mut Findings) {
        let end_of = |place: Place| place.body(stream.codec) + 8 * place.len as u64;
        let skipped = place.start.saturating_sub(self.last.map_or(0, end_of));
        findings.places.push(Place { skipped, ..place });
        (self.last, self.settled) = (Some(place), end_of(place));
    }

    /// Gives up a frame, as the next starts within it or it has slid.
    fn lose(&mut self, stream: &Stream<'_>, place: Place, next: u64, findings: &mut Findings) {
        // Its marker may only be the data of a frame that began before the stream.
        let may_be_data = !self.has_frames() && place.start > 0 && next < stream.period();
        if !may_be_data {
            self.cross_gap(stream, place.start, place.is_inverted, findings);
            self.skip_to(next, SkipReason::Broken, findings);
        }
    }

    /// Accounts for the bits before `end`. If they are just a few frames long, they may be frames
    /// whose markers were destroyed.
    fn cross_gap(
        &mut self,
        stream: &Stream<'_>,
        end: u64,
        is_inverted: bool,
        findings: &mut Findings,
    ) {
        let gap = end.saturating_sub(self.settled);
        if gap.is_multiple_of(stream.period()) && gap <= MOST_BRIDGED * stream.period() {
            for start in (self.settled..end).step_by(stream.period() as usize) {
                let place = stream.place(start, is_inverted);
                let is_frame =
                    |trial: Trial| !trial.is_wiped && trial.evidence >= tuning::BRIDGING_BITS;
                if !stream.is_blank(place) && stream.trial(place).is_some_and(is_frame) {
                    self.skip_to(start, SkipReason::NoMarker, findings);
                    self.give(stream, place, findings);
                }
            }
        }
        self.skip_to(end, SkipReason::NoMarker, findings);
    }

    fn settle_the_end(&mut self, stream: &Stream<'_>, findings: &mut Findings) {
        let Some(last) = self.last else { return };
        // A stream that starts within a byte is padded to end with one.
        let end = stream.window.end() - self.settled.wrapping_neg() % 8;
        self.cross_gap(stream, self.unfinished.unwrap_or(end), last.is_inverted, findings);
        self.skip_to(end, SkipReason::Unfinished, findings);
    }

    fn skip_to(&mut self, end: u64, reason: SkipReason, findings: &mut Findings) {
        if self.settled < end {
            findings.skips.push(Skip { bits: self.settled..end, reason });
            self.settled = end;
        }
    }
}
