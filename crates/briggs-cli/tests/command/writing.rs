//! What becomes of the file that `--output` names.

use std::fs;
use std::io::{BufRead, BufReader};

use tempfile::tempdir;

use crate::{run_in, spawn};

#[test]
fn a_failed_run_leaves_the_output_file_whole() {
    let folder = tempdir().unwrap();
    let file = folder.path().join("out");
    fs::write(&file, "precious").unwrap();
    assert!(!run_in(folder.path(), "eval sqrt -o out", b"4\n-1\n").0);
    for empty in ["", "\n\n", "# a comment\n", "x\n", "memory_initialization_vector=;"] {
        let (success, _, errors) = run_in(folder.path(), "eval sqrt -o out", empty.as_bytes());
        assert!(!success && errors.contains("no case"), "{errors}");
    }
    assert_eq!(fs::read_to_string(&file).unwrap(), "precious");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    fs::write(&file, "4\n").unwrap();
    assert!(run_in(folder.path(), "eval sqrt -f U8F0 --emit hex -i out -o out", b"").0);
    assert_eq!(fs::read_to_string(&file).unwrap(), "04 02\n");
}

#[test]
fn the_extension_picks_the_form_of_eval_unless_emit_does() {
    let folder = tempdir().unwrap();
    for (file, options, expected, is_noted) in [
        ("x.hex", "", "04 02\n", false),
        ("x.MEM", "", "04 02\n", false),
        ("x.hex", " --emit csv", "4,2,0\n", false),
        ("x.txt", "", "2\t2\t0x02\n", false),
        ("x.csv", "", "2\t2\t0x02\n", true),
    ] {
        let (_, _, errors) =
            run_in(folder.path(), &format!("eval sqrt 4 -f U8F0 -o {file}{options}"), b"");
        assert_eq!(fs::read_to_string(folder.path().join(file)).unwrap(), expected);
        assert_eq!(errors.contains("--emit csv"), is_noted, "{errors}");
    }
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child = spawn(&std::env::temp_dir(), "twiddles 1000000");
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn paths_are_never_rewritten() {
    let folder = tempdir().unwrap();
    for (line, file) in [
        ("eval exp -1 -o -1.csv", "-1.csv"),
        ("twiddles 2 --output -.5", "-.5"),
        ("eval atan -i -.5 --raw dec --columns 1 -o -pi", "-pi"),
        ("trace cordic 1 -1 0 --svg -2.svg", "-2.svg"),
        ("eval exp 1 -o −3", "−3"),
    ] {
        assert!(run_in(folder.path(), line, b"").0 && folder.path().join(file).is_file(), "{line}");
    }
}

#[cfg(unix)]
mod unix {
    use std::io::Write;
    use std::os::unix::fs::{PermissionsExt, symlink};
    use std::path::Path;
    use std::process::Command;

    use super::{fs, run_in, spawn, tempdir};

    const WRITE: &str = "eval sqrt 4 -f U8F0 --emit csv -o";

    /// Runs a script in which `$0` is the command.
    fn shell(folder: &Path, script: &str) {
        let arguments = ["-ec", script, env!("CARGO_BIN_EXE_briggs")];
        assert!(Command::new("sh").args(arguments).current_dir(folder).status().unwrap().success());
    }

    #[test]
    fn descriptors_and_devices_are_written_through() {
        let folder = tempdir().unwrap();
        for script in [
            format!("echo a > log; \"$0\" {WRITE} /dev/stdout >> log; echo b >> log"),
            format!("echo a > log; \"$0\" {WRITE} /dev/fd/3 3>> log; echo b >> log"),
            format!("{{ echo a; \"$0\" {WRITE} /dev/stdout; echo b; }} > log"),
            format!("{{ echo a >&2; \"$0\" {WRITE} /dev/stderr; echo b >&2; }} 2> log"),
            format!("mkfifo pipe; \"$0\" {WRITE} pipe & {{ echo a; cat pipe; echo b; }} > log"),
        ] {
            shell(folder.path(), &script);
            assert_eq!(
                fs::read_to_string(folder.path().join("log")).unwrap(),
                "a\n4,2,0\nb\n",
                "{script}"
            );
        }
    }

    #[test]
    fn links_are_written_through() {
        let folder = tempdir().unwrap();
        let at = |name| folder.path().join(name);
        let write = |name| assert!(run_in(folder.path(), &format!("{WRITE} {name}"), b"").0);
        symlink("file", at("soft")).unwrap();
        write("soft");
        assert_eq!(fs::read_to_string(at("file")).unwrap(), "4,2,0\n");
        fs::set_permissions(at("file"), fs::Permissions::from_mode(0o640)).unwrap();
        write("soft");
        assert!(at("soft").is_symlink());
        assert_eq!(fs::metadata(at("file")).unwrap().permissions().mode() & 0o777, 0o640);

        fs::hard_link(at("file"), at("hard")).unwrap();
        for old in ["a", "longer than the new text"] {
            fs::write(at("file"), old).unwrap();
            assert!(!run_in(folder.path(), "eval sqrt -o hard", b"4\n-1\n").0);
            assert_eq!(fs::read_to_string(at("file")).unwrap(), old);
            write("hard");
            assert_eq!(fs::read_to_string(at("file")).unwrap(), "4,2,0\n");
        }
    }

    #[test]
    fn an_interrupted_run_leaves_nothing() {
        let folder = tempdir().unwrap();
        let mut child = spawn(folder.path(), "eval sqrt -o out");
        // Held open, and given more than a pipe holds, so that the run is in the middle of writing.
        let mut input = child.stdin.take().unwrap();
        input.write_all(format!("{:4000}\n", 4).repeat(300).as_bytes()).unwrap();
        // A background job ignores SIGINT, so SIGKILL follows.
        shell(folder.path(), &format!("kill -INT {}", child.id()));
        child.kill().unwrap();
        assert!(!child.wait().unwrap().success());
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }

    #[test]
    #[ignore = "needs util-linux's script"]
    fn only_a_long_run_shows_progress() {
        let folder = tempdir().unwrap();
        let on_terminal = |cases: &str| {
            shell(
                folder.path(),
                &format!(
                    "TERM=xterm script -qec \"({cases}) | '$0' eval ln -o out\" /dev/null > screen"
                ),
            );
            fs::read_to_string(folder.path().join("screen")).unwrap()
        };
        assert!(on_terminal("seq 2000; sleep 2; seq 2000").contains(" rows in "));
        assert_eq!(on_terminal("seq 1000"), "");
    }
}
