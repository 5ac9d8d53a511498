//! The first line of a program, which gives the format's version and what the program computes.

use crate::Transform;
use cyclotome_field::Gf2m;
use cyclotome_formats::{program::MAGIC, text};
use std::{fmt, ops::Range};

const VERSION: u64 = 1;

#[derive(Clone, Debug)]
pub(super) enum Header {
    Transform(Transform),
    /// The field is only written. Those who want it read it as they do any other key.
    Network {
        field: Option<Gf2m>,
        inputs: Option<Range<usize>>,
        outputs: Option<Range<usize>>,
    },
}

impl fmt::Display for Header {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "# {MAGIC} {VERSION}")?;
        if let Self::Transform(transform) = self {
            let (len, poly) = (transform.len(), transform.field().poly());
            write!(f, " len={len} poly={poly:#x} root={:#x}", transform.power(1))?;
        }
        if let Self::Network { field: Some(field), .. } = self {
            write!(f, " poly={:#x}", field.poly())?;
        }
        for (key, range) in ["inputs", "outputs"].into_iter().zip(self.ranges()) {
            range.map_or(Ok(()), |range| write!(f, " {key}={range:?}"))?;
        }
        Ok(())
    }
}

impl Header {
    /// Unknown keys are left for later versions.
    pub fn parse(line: &str) -> Result<Self, String> {
        let mut words = line.trim_start_matches('#').split_whitespace().skip(1);
        match words.next() {
            Some(version) if text::number(version) == Some(VERSION) => Self::from_keys(line),
            version => Err(format!(
                "the format's version is {}, and this release reads version {VERSION}",
                text::quoted(version.unwrap_or_default())
            )),
        }
    }

    pub fn transform(&self) -> Option<&Transform> {
        match self {
            Self::Transform(transform) => Some(transform),
            Self::Network { .. } => None,
        }
    }

    /// The indices of the inputs and of the outputs, where it gives them.
    pub fn ranges(&self) -> [Option<Range<usize>>; 2] {
        match self {
            Self::Transform(transform) => [Some(transform.inputs()), Some(transform.outputs())],
            Self::Network { inputs, outputs, .. } => [inputs.clone(), outputs.clone()],
        }
    }

    fn from_keys(line: &str) -> Result<Self, String> {
        let inputs = value(line, "inputs", text::range)?;
        let outputs = value(line, "outputs", text::range)?;
        let Some(len) = value(line, "len", |len| len.parse().ok())? else {
            return Ok(Self::Network { field: None, inputs, outputs });
        };
        let poly = value(line, "poly", |poly| text::number(poly)?.try_into().ok())?;
        let field = poly.map(Gf2m::new).transpose().map_err(|error| error.to_string())?;
        let root = value(line, "root", text::number)?;
        let transform =
            field.map_or_else(|| Transform::new(len), |field| Transform::over(field, len));
        transform
            .and_then(|plain| root.into_iter().try_fold(plain, Transform::with_root))
            .and_then(|whole| whole.with_inputs(inputs.unwrap_or(0..len)))
            .and_then(|whole| whole.with_outputs(outputs.unwrap_or(0..len)))
            .map(Self::Transform)
            .map_err(|error| error.to_string())
    }
}

/// What `read` makes of `key=...` on a header's line, if that is there.
pub(super) fn value<T>(
    line: &str,
    key: &str,
    read: impl Fn(&str) -> Option<T>,
) -> Result<Option<T>, String> {
    let found = line.split_whitespace().find_map(|word| word.strip_prefix(key)?.strip_prefix('='));
    let bad = |text: &str| format!("{} is not a value for `{key}`", text::quoted(text));
    found.map(|text| read(text).ok_or_else(|| bad(text))).transpose()
}
