//! A folder in which the program runs.

use std::process::Command;

use serde_json::Value;

/// Five nodes in a row, 5 m apart, and a sixth 7 m further on.
const ROW: &str = "id,x,y\na,0,0\nb,5,0\nc,10,0\nd,15,0\ne,20,0\n<f>,27,0\n";

pub(crate) struct Folder(tempfile::TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("row.csv", ROW);
        folder
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub(crate) fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_own-protocol"));
        command
            .current_dir(self.0.path())
            .args(arguments.split(' '));
        command
    }

    /// Standard output and then standard error.
    #[track_caller]
    pub(crate) fn run(&self, arguments: &str, code: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
        assert_eq!(output.status.code(), Some(code), "{arguments}: {text}");
        text
    }

    #[track_caller]
    pub(crate) fn json(&self, arguments: &str, code: i32) -> Value {
        let text = self.run(&format!("{arguments} --json"), code);
        serde_json::from_str(text.lines().next().unwrap()).unwrap()
    }
}
