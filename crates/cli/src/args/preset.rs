//! The name of a standard code.

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use std::ffi::OsStr;

/// Reads a preset's name. For the name of a family it lists the members, the usual one first, where
/// clap would pick one by its spelling.
#[derive(Clone)]
pub struct PresetName(Vec<&'static str>);

impl PresetName {
    pub fn of<T>(presets: &[(&'static str, T)]) -> Self {
        Self(presets.iter().map(|preset| preset.0).collect())
    }

    fn names(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().copied()
    }
}

impl TypedValueParser for PresetName {
    type Value = String;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &OsStr,
    ) -> Result<String, clap::Error> {
        let parsed = PossibleValuesParser::new(self.names()).parse_ref(command, arg, value);
        let family = value.to_string_lossy().to_ascii_lowercase();
        let members: Vec<&str> = self.names().filter(|name| name.starts_with(&family)).collect();
        if parsed.is_ok() || members.len() < 2 {
            return parsed;
        }
        let message =
            format!("'{family}' names several codes; choose one: {}\n", members.join(", "));
        Err(clap::Error::raw(clap::error::ErrorKind::InvalidValue, message))
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(self.names().map(PossibleValue::new)))
    }
}
