//! Changing one flag of a command, as a control does.

use super::{Command, Message, file_refusal, names_file};
use crate::command::{Editor, Flag, Flags, Inputs, Remark, lost_note};
use crate::values::escape::shortened;
use crate::values::suggestion;

impl Command {
    /// Gives the flag `name` a value, or removes it. A switch takes any value.
    ///
    /// Flags that are at odds with the change give way, as they do with `--from`, and a note names
    /// them. After a change of order, angle, folds or heading, a view that was moved shows the
    /// same part of the curve.
    ///
    /// ```
    /// let (mut command, _) = dragon::Command::parse("--copies 4")?;
    /// let notes = command.set("pave", Some("cover"))?;
    /// assert_eq!(command.to_string(), "dragon --pave cover");
    /// assert!(notes[0].to_string().contains("--copies"));
    /// # Ok::<(), dragon::Message>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such flag, if it names a file, or if the value is bad. The command then
    /// stays as it was.
    pub fn set(&mut self, name: &str, value: Option<&str>) -> Result<Vec<Message>, Message> {
        let flag = flag_named(name)?;
        let mut editor = self.editor();
        let lost = editor.set(flag, value)?;
        *self.flags = editor.flags;
        Ok(lost_note(&lost, flag, value).into_iter().map(Message::from).collect())
    }

    fn editor(&self) -> Editor {
        Editor::new(Flags::clone(&self.flags), Inputs::default())
    }
}

fn flag_named(name: &str) -> Result<Flag, Message> {
    match Flag::ALL.iter().find(|flag| flag.name() == name) {
        Some(&flag) if names_file(flag) => Err(file_refusal(flag)),
        Some(&flag) => Ok(flag),
        None => {
            let hint = suggestion(name, Flag::ALL.iter().map(|flag| flag.name()));
            Err(Remark::error(format!("no flag has the name '{}'{hint}", shortened(name))).into())
        }
    }
}
