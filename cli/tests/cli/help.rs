use crate::common::sinrcolor;

#[test]
fn completions_name_the_commands() {
    for shell in ["bash", "zsh", "fish"] {
        let script = sinrcolor(&format!("completions {shell}")).exits(0).stdout;
        assert!(script.contains("probability"), "{shell}");
    }
}

#[test]
fn an_unknown_command_is_bad_arguments() {
    sinrcolor("colour").refuses(&["colour"]);
}
