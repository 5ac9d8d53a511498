//! Streams of bytes, as a link carries them: the width of a symbol, interleaved frames, puncturing,
//! the randomiser, and a marker before each frame.

mod alignment;
mod codec;
mod error;
mod findings;
mod found;
mod frame;
mod marker;
mod place;
mod randomizer;
mod receiver;
mod sender;
mod stream;
mod synchronizer;
mod tails;
mod trial;
mod window;

pub use codec::Codec;
pub use error::FramingError;
pub use findings::{Skip, SkipReason};
pub use found::Found;
pub use frame::Frame;
pub use randomizer::Randomizer;
pub use receiver::Receiver;
