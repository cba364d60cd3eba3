//! Keeps negative numbers on the command line from being read as options.

use std::ffi::{OsStr, OsString};

use crate::number::MINUS;

/// No option begins like `-1`, `-.5` or `-pi`. After an option that takes a value, which may be a
/// path, such a word is joined to it unchanged. Anywhere else it is a number, and gets a true minus.
pub fn protect(words: impl Iterator<Item = OsString>, command: &clap::Command) -> Vec<OsString> {
    let mut protected: Vec<OsString> = Vec::new();
    for word in words {
        let rest = word.as_encoded_bytes().strip_prefix(b"-").unwrap_or_default();
        let is_negative = matches!(rest, [b'0'..=b'9' | b'.', ..] | [b'p' | b'P', b'i' | b'I', ..])
            || rest.starts_with("π".as_bytes());
        match protected.last_mut() {
            _ if !is_negative => protected.push(word),
            Some(option) if takes_value(command, option) => option.extend([OsStr::new("="), &word]),
            _ => protected.push(word.to_string_lossy().replacen('-', MINUS, 1).into()),
        }
    }
    protected
}

fn takes_value(command: &clap::Command, word: &OsStr) -> bool {
    let is_spelled = |option: &clap::Arg| {
        option.get_long().is_some_and(|long| *word == *format!("--{long}"))
            || option.get_short().is_some_and(|short| *word == *format!("-{short}"))
    };
    command.get_arguments().any(|option| option.get_action().takes_values() && is_spelled(option))
        || command.get_subcommands().any(|subcommand| takes_value(subcommand, word))
}
