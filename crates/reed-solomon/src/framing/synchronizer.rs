//! Finds the frames of a stream by their markers.
//!
//! In lock, a frame with a marker on each side is taken as it is. Anything else is tried by decoding
//! it, since noise can look like a marker, and a slip or a gap can lie inside a frame. A frame that
//! fails is *doubtful* until no better one is found to start within it.
//!
//! Each step either has all of the stream that it needs, or changes nothing and is taken again. So
//! the result does not depend on how the stream was cut.

use super::found::{Place, Skip, SkipReason};
use super::marker::Sighting;
use super::receiver::Findings;
use super::trial::{Link, Pending, Trial};
use crate::tuning::{CONVINCING_BITS, TRIALS_PER_FRAME};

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
    tried: Option<(Sighting, Trial)>,
    /// The frame's length of the stream that the search is in, and the false markers tried there.
    false_markers: (u64, u64),
    /// The bits from a marker to the next.
    period: u64,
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

    /// The first bit that it may still read.
    pub fn needed_from(&self) -> u64 {
        let searched_from = self.doubtful.map_or(self.cursor, |doubtful| doubtful.place.start);
        let may_bridge = searched_from <= self.settled + self.period + 8;
        if may_bridge { searched_from.min(self.settled) } else { searched_from }
    }

    /// Finds all that the stream so far decides.
    pub fn run(&mut self, link: &Link<'_>, findings: &mut Findings) {
        self.period = link.period();
        while self.step(link, findings).is_ok() {}
        if link.is_finished {
            self.settle_the_end(link, findings);
        }
    }

    fn step(&mut self, link: &Link<'_>, findings: &mut Findings) -> Result<(), Pending> {
        if let Some(last) = self.last.filter(|_| self.lock != Lock::Searching) {
            match link.marker_at(self.settled, Some(last.is_inverted))? {
                Some(sighting) => return self.judge(link, sighting, findings),
                None => self.lock = Lock::Searching,
            }
        }

        // A marker can start before this, and lie within the stream so far.
        let visible = (link.window.end() + 1).saturating_sub(link.marker.bits());
        let doubt_ends = self.doubtful.map(|doubtful| doubtful.place.start + self.period);
        let end = visible.min(doubt_ends.unwrap_or(u64::MAX)).max(self.cursor);
        if let Some(sighting) = link.marker.search(link.window, self.cursor..end) {
            self.cursor = sighting.start;
            return self.judge(link, sighting, findings);
        }
        self.cursor = end;
        let is_decided = link.is_finished || doubt_ends.is_some_and(|ends| ends <= end);
        let doubtful = self.doubtful.take_if(|_| is_decided).ok_or(Pending)?;
        self.accept(link, doubtful.place, Lock::Tentative, findings);
        Ok(())
    }

    fn judge(
        &mut self,
        link: &Link<'_>,
        sighting: Sighting,
        findings: &mut Findings,
    ) -> Result<(), Pending> {
        let is_whole = link.reaches(sighting.start + self.period)?;
        let place = link.place(sighting.start, sighting.is_inverted);
        if self.lock == Lock::Firm && matches!(link.follower(sighting), Ok(Some(_))) {
            self.accept(link, place, Lock::Firm, findings);
            return Ok(());
        }
        // A mask cannot go with a frame that is not aligned, and the decoder will say so.
        if link.window.has_mask()
            && link.window.mask_from(place.body(link.codec)).is_none()
            && is_whole
            && sighting.evidence >= CONVINCING_BITS
        {
            self.accept(link, place, Lock::Tentative, findings);
            return Ok(());
        }
        match self.trial(link, sighting, place) {
            Trial::Failed if is_whole => self.doubt(link, sighting, place, findings)?,
            Trial::Failed => {
                if self.is_believed(sighting, 0) {
                    self.unfinished.get_or_insert(sighting.start);
                }
                self.pass_over(sighting);
            }
            frayed @ Trial::Frayed(_) if is_whole => {
                self.align(link, sighting, frayed, findings)?
            }
            _ => self.accept(link, place, Lock::Firm, findings),
        }
        Ok(())
    }

    fn trial(&mut self, link: &Link<'_>, sighting: Sighting, place: Place) -> Trial {
        let is_overspent = self.false_markers == (sighting.start / self.period, TRIALS_PER_FRAME);
        let trial = match self.tried {
            Some((tried, trial)) if tried == sighting => trial,
            _ if is_overspent && self.lock == Lock::Searching => Trial::Failed,
            _ => link.trial(place),
        };
        self.tried = Some((sighting, trial));
        trial
    }

    /// Places a frame that may have slid along by whole symbols.
    fn align(
        &mut self,
        link: &Link<'_>,
        sighting: Sighting,
        trial: Trial,
        findings: &mut Findings,
    ) -> Result<(), Pending> {
        let (start, end) = (sighting.start, sighting.start + self.period);
        let (early, late) = match link.follower(sighting)? {
            Some(_) => (None, None),
            None => (link.displacement(|bits| end - bits)?, link.displacement(|bits| end + bits)?),
        };
        // If symbols were lost, nothing says from which end.
        if let (Some(bits), None) = (early, late) {
            let place = link.place(start, sighting.is_inverted);
            self.lose(link, place, end - bits, findings);
            (self.lock, self.cursor) = (Lock::Searching, end - bits);
            return Ok(());
        }

        // If symbols were added, or this marker is false, the frame lies a little later. In its own
        // place it needs fewer corrections.
        let mut best = (trial, 0);
        for bits in [link.displacement(|bits| start + bits)?, late].into_iter().flatten() {
            if link.reaches(end + bits)? {
                best = best.min((link.trial(link.place(start + bits, sighting.is_inverted)), bits));
            }
        }
        self.accept(link, link.place(start + best.1, sighting.is_inverted), Lock::Firm, findings);
        Ok(())
    }

    /// Holds a frame that failed, if its markers are convincing, and searches on within it.
    fn doubt(
        &mut self,
        link: &Link<'_>,
        sighting: Sighting,
        place: Place,
        findings: &mut Findings,
    ) -> Result<(), Pending> {
        let follower = link.follower(sighting)?;
        let is_believed = self.is_believed(sighting, follower.map_or(0, |next| next.evidence));
        if is_believed && !self.doubtful.is_some_and(|held| held.is_followed) {
            if let Some(held) = self.doubtful.take() {
                self.lose(link, held.place, sighting.start, findings);
            }
            self.doubtful = Some(Doubtful { place, is_followed: follower.is_some() });
        }
        self.pass_over(sighting);
        Ok(())
    }

    /// Whether a marker starts a frame, although that does not decode.
    fn is_believed(&self, sighting: Sighting, other_evidence: usize) -> bool {
        let is_convincing = sighting.evidence + other_evidence >= CONVINCING_BITS;
        self.lock != Lock::Searching || (is_convincing && sighting.start >= self.settled)
    }

    fn pass_over(&mut self, sighting: Sighting) {
        let (stretch, count) = self.false_markers;
        let here = sighting.start / self.period;
        let count = if stretch == here { count + 1 } else { 1 };
        self.false_markers = (here, count.min(TRIALS_PER_FRAME));
        (self.lock, self.cursor) = (Lock::Searching, sighting.start + 1);
    }

    fn accept(&mut self, link: &Link<'_>, place: Place, lock: Lock, findings: &mut Findings) {
        if let Some(held) = self.doubtful.take() {
            self.lose(link, held.place, place.start, findings);
        }
        self.cross_gap(link, place.start, place.is_inverted, findings);
        self.give(link, place, findings);
        (self.lock, self.unfinished) = (lock, None);
        // After a slip, the next marker may come a little early. Nothing follows a shortened word.
        let is_whole = place.len == link.codec.body_bytes();
        let overlap = if is_whole { link.reach().max(link.marker.bits() / 2) } else { 0 };
        self.cursor = self.settled.saturating_sub(overlap).max(place.body(link.codec));
    }

    fn give(&mut self, link: &Link<'_>, place: Place, findings: &mut Findings) {
        let end_of = |place: Place| place.body(link.codec) + 8 * place.len as u64;
        let skipped = place.start.saturating_sub(self.last.map_or(0, end_of));
        findings.places.push(Place { skipped, ..place });
        (self.last, self.settled) = (Some(place), end_of(place));
    }

    /// Gives up a frame, as the next starts within it.
    fn lose(&mut self, link: &Link<'_>, place: Place, next: u64, findings: &mut Findings) {
        // Before the first frame, its marker may only be the data of one that began before the stream.
        if self.has_frames() {
            self.cross_gap(link, place.start, place.is_inverted, findings);
            self.skip_to(next, SkipReason::CutShort, findings);
        }
    }

    /// Accounts for the bits before `end`. If they are just one frame long, it may be one whose
    /// marker was destroyed.
    fn cross_gap(&mut self, link: &Link<'_>, end: u64, is_inverted: bool, findings: &mut Findings) {
        if end == self.settled + self.period {
            let place = link.place(self.settled, is_inverted);
            if !link.is_blank(place) && link.trial(place) != Trial::Failed {
                self.give(link, place, findings);
            }
        }
        self.skip_to(end, SkipReason::NoMarker, findings);
    }

    fn settle_the_end(&mut self, link: &Link<'_>, findings: &mut Findings) {
        let Some(last) = self.last else { return };
        // A stream that starts within a byte is padded to end with one.
        let end = link.window.end() - self.settled.wrapping_neg() % 8;
        self.cross_gap(link, self.unfinished.unwrap_or(end), last.is_inverted, findings);
        self.skip_to(end, SkipReason::Unfinished, findings);
    }

    fn skip_to(&mut self, end: u64, reason: SkipReason, findings: &mut Findings) {
        if self.settled < end {
            findings.skips.push(Skip { bits: self.settled..end, reason });
            self.settled = end;
        }
    }
}
