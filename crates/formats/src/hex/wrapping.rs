//! Which lines make a frame.
//!
//! A line that lacks a symbol would shift all the frames after it, and a cyclic code can decode those
//! into garbage. So a frame is one line, or is wrapped at one width, and anything else is refused.

use crate::text::{ParseError, counted};

/// The most symbols in a line that is only part of a frame.
const WIDEST: usize = 128;

/// The symbols in a line of `xxd -i`, of `od`, of `xxd -p`, and of 64 digits. Their frames may end
/// within a line.
const USUAL_WIDTHS: [usize; 4] = [12, 16, 30, 32];

pub struct Wrapping {
    pub frame: usize,
    /// The frame that has begun, if one has.
    open: Option<Open>,
}

#[derive(Clone, Copy)]
struct Open {
    line: usize,
    symbols: usize,
    /// That of its first line.
    width: usize,
}

impl Wrapping {
    pub fn new(frame: usize) -> Self {
        Self { frame, open: None }
    }

    /// Takes a line of `count` symbols, and returns how many frames end in it. One that `has_offset`
    /// is known to follow the line before it.
    pub fn add(&mut self, line: usize, count: usize, has_offset: bool) -> Result<usize, String> {
        if count == 0 {
            return Ok(0);
        }
        let open = self.open.unwrap_or(Open { line, symbols: 0, width: count });
        let total = open.symbols + count;
        let (frames, left) = (total / self.frame, total % self.frame);

        let may_straddle = USUAL_WIDTHS.contains(&count) && 2 * count <= self.frame;
        let is_regular = match left {
            0 => count <= open.width,
            _ => count == open.width && count <= WIDEST && (frames == 0 || may_straddle),
        };
        if !(is_regular || has_offset) {
            return Err(match self.open {
                None => self.mismatch("it", count),
                Some(open) if 2 * open.width > self.frame && open.symbols == open.width => {
                    self.mismatch(&format!("line {}, before it,", open.line), open.width)
                }
                Some(open) => self.mismatch(&format!("the frame from line {}", open.line), total),
            });
        }
        let line = if frames == 0 { open.line } else { line };
        self.open = (left > 0).then_some(Open { line, symbols: left, ..open });
        Ok(frames)
    }

    pub fn check_end(&self) -> Result<(), ParseError> {
        let Some(open) = self.open else { return Ok(()) };
        Err(ParseError::new(open.line, self.mismatch("the frame that starts here", open.symbols)))
    }

    fn mismatch(&self, what: &str, symbols: usize) -> String {
        format!("{what} has {}, but needs {}", counted(symbols, "symbol"), self.frame)
    }
}
