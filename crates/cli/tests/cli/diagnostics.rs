//! Errors and warnings as data, in batch and with `--json`.

use serde_json::{Value, json};

use crate::new_shell;

fn reply(request: Value) -> Value {
    serde_json::from_str(&new_shell().with("in", request.to_string()).run("rijk batch < in").out).unwrap()
}

#[test]
fn a_reply_names_the_input_at_fault() {
    let error = &reply(json!({"op": "equiv", "a": "a", "b": "éé)"}))["error"];
    assert_eq!([&error["kind"], &error["input"]], ["syntax", "b"]);
    assert_eq!(error["span"], json!({"start": 2, "end": 3}));

    let nested = json!({"op": "union", "of": ["a", {"op": "star", "of": ["("]}]});
    let error = &reply(json!({"op": "disjoint", "of": [{"op": "union", "of": ["a", "b"]}, nested]}))["error"];
    assert_eq!([&error["input"], &error["path"]], [&json!(1), &json!([1, 0])]);

    for b in [json!({"pattern": "a", "syntax": "cobol"}), json!({"file": "none.jff"}), json!(7)] {
        assert_eq!(reply(json!({"op": "equiv", "a": "a", "b": b}))["error"]["input"], "b");
    }
}

#[test]
fn two_inputs_with_one_fault_share_a_warning_but_not_a_diagnostic() {
    let reply = reply(json!({"op": "equiv", "a": "a^b", "b": "a^b"}));
    let diagnostics = reply["diagnostics"].as_array().unwrap();
    assert_eq!(diagnostics.iter().map(|said| &said["input"]).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!(reply["warnings"], json!([diagnostics[0]["message"]]));
}

#[test]
fn a_key_that_is_one_slip_from_a_known_one_gets_a_warning() {
    for key in ["serach", "searc", "searchh", "earch", "Search", "seårch", "searhc"] {
        let expected = json!([format!("the key {key:?} is ignored; is it \"search\"?")]);
        let outer = reply(json!({"op": "run", "a": "a", "words": ["ba"], key: true}));
        assert_eq!([&outer["accepted"], &outer["warnings"]], [&json!([false]), &expected]);
        let inner = reply(json!({"op": "dfa", "a": {"op": "star", "of": [{"pattern": "a", key: true}]}}));
        assert_eq!(inner["warnings"], expected);
    }
    for key in ["c", "id", "idx", "no", "", "ab", "note", "saerhc", "expected"] {
        let reply = reply(json!({"op": "dfa", "a": "a", key: {"serach": 1}}));
        assert_eq!(reply.get("warnings"), None, "{key}");
    }
}

#[test]
fn a_command_gives_its_error_as_one_more_object_and_changes_nothing_else() {
    let shell = new_shell().with("rules", "a\nb)\n");
    let cases = [
        ("equiv a 'b)'", "input", json!(1)),
        ("run none.jff a", "file", json!("none.jff")),
        ("scan rules /dev/null", "line", json!(2)),
        ("info '[ab]*a[ab]{12}' --max-states 999", "remedies", json!([{"set": {"max_states": null}}])),
    ];
    for (command, key, value) in cases {
        let [plain, as_json] = ["", "--json"].map(|flag| shell.run(&format!("rijk {command} {flag}")));
        assert_eq!((plain.status, &plain.err), (as_json.status, &as_json.err));
        assert_eq!(serde_json::from_str::<Value>(&as_json.out).unwrap()["error"][key], value, "{command}");
    }
}

#[test]
fn a_warning_of_a_list_has_its_line() {
    let shell = new_shell().with("list", "a\nb^c\n");
    for command in ["overlap list", "ambiguity -f list"] {
        let outcome = shell.run(&format!("rijk {command} --json"));
        let last: Value = serde_json::from_str(outcome.out.lines().last().unwrap()).unwrap();
        assert!(
            last["diagnostics"][0]["line"] == 2 && outcome.err.starts_with("warning: list:2: "),
            "{outcome:?}"
        );
    }
}
