//! The commands that made a plan. They stand in it as comments, so they go wherever it is copied.

use anyhow::Result;
use cyclotome_cli::{compiler::generate::Gen, input::Input};
use serde::{Deserialize, Serialize};

const PREFIX: &str = "# command: ";

#[derive(Serialize, Deserialize, Clone)]
pub struct History {
    /// The commands that made the circuit that the last one started from, first to last.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    earlier_commands: Vec<String>,
    pub command: String,
}

impl History {
    /// That of a plan that `command` finds with these options.
    pub fn new(options: &Gen, command: String) -> Result<Self> {
        // A pipe can be read only once, and that was for its circuit.
        let start = options.search.start.as_deref().filter(|path| path.is_file());
        let text =
            start.map(|path| Input::open(Some(path))?.text()).transpose()?.unwrap_or_default();
        let earlier = text.lines().filter_map(|line| line.strip_prefix(PREFIX));
        Ok(Self { earlier_commands: earlier.map(str::to_owned).collect(), command })
    }

    /// The text of a plan, with the commands after its first line.
    pub fn recorded_in(&self, plan: &str) -> String {
        let (header, gates) = plan.split_once('\n').expect("a plan has a header");
        let commands = self.earlier_commands.iter().chain([&self.command]);
        // A file's name must not end the comment.
        let comment = |command: &String| {
            format!(
                "{PREFIX}{}\n",
                command.replace(|c: char| c.is_control() || c.is_whitespace(), " ")
            )
        };
        format!("{header}\n{}{gates}", commands.map(comment).collect::<String>())
    }
}
