//! Keeps negative numbers and formulas on the command line from being read as options.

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

/// The words with a true minus on a formula like `-sin(x)`, if one stands where the function does.
pub fn protect_formula(words: &[OsString], command: &clap::Command) -> Option<Vec<OsString>> {
    words
        .get(1)
        .filter(|&word| ["eval", "table", "fit", "hdl"].iter().any(|name| word == *name))?;
    let is_formula = |word: &str| {
        word.starts_with('-')
            && !word.starts_with("--")
            && (word.contains(['(', '+', '*', '/', '^', ' ']) || ["-x", "-i", "-n"].contains(&word))
    };
    let mut operands = (2..words.len()).filter(|&index| !takes_value(command, &words[index - 1]));
    let index = operands.find(|&index| {
        words[index].to_str().is_some_and(|word| is_formula(word) || !word.starts_with('-'))
    })?;
    let formula = words[index].to_str().filter(|word| is_formula(word))?;
    // `eval -i` alone lacks its file.
    if words[1] == "eval" && formula == "-i" {
        return None;
    }
    let mut words = words.to_vec();
    words[index] = formula.replacen('-', MINUS, 1).into();
    Some(words)
}

fn takes_value(command: &clap::Command, word: &OsStr) -> bool {
    let is_spelled = |option: &clap::Arg| {
        option.get_long().is_some_and(|long| *word == *format!("--{long}"))
            || option.get_short().is_some_and(|short| *word == *format!("-{short}"))
    };
    command.get_arguments().any(|option| option.get_action().takes_values() && is_spelled(option))
        || command.get_subcommands().any(|subcommand| takes_value(subcommand, word))
}
