use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::new_shell;

#[test]
fn each_request_gets_its_reply() {
    let error = |kind: &str| json!({ "error": kind });
    let exchanges = [
        (json!({"op": "dfa", "a": "(a|b)*abb", "id": [7]}), json!({"states": 4, "id": [7]})),
        (json!({"op": "dfa", "a": "a", "to": "att"}), json!({"states": 2, "output": "0\t1\t97\n1\n"})),
        (
            json!({"op": "run", "a": "b", "search": true, "words": ["abc", ""]}),
            json!({"accepted": [true, false]}),
        ),
        (
            json!({"op": "run", "a": {"file": "n.vtf"}, "words": [["go"], "go"]}),
            json!({"accepted": [true, false]}),
        ),
        (
            json!({"op": "equiv", "a": "a+b", "b": "a", "syntax": "textbook"}),
            json!({"result": false, "witness": "b", "in": "a"}),
        ),
        (
            json!({"op": "included", "a": {"file": "n.vtf"}, "b": ""}),
            json!({"result": false, "witness": ["go"], "in": "a"}),
        ),
        (json!({"op": "disjoint", "of": ["a+", "..", "a|bb"]}), json!({"result": true})),
        (json!({"op": "disjoint", "a": "a+", "b": ".."}), json!({"result": false, "witness": "aa"})),
        (json!({"op": "disjoint", "of": ["a"]}), error("input")),
        (json!({"op": "universal", "a": {"op": "union", "of": ["(?s).+", ""]}}), json!({"result": true})),
        (
            json!({"op": "universal", "a": {"op": "complement", "of": ["ab"]}}),
            json!({"result": false, "witness": "ab"}),
        ),
        (
            json!({"op": "compare", "a": "a", "b": "a|b"}),
            json!({"relation": "subset", "only_a": null, "only_b": "b", "both": "a"}),
        ),
        (json!({"op": "words", "a": "a*b?", "limit": 3}), json!({"words": ["", "a", "b"], "more": true})),
        (json!({"op": "words", "a": "a*", "sample": 2, "length": 3}), json!({"words": ["aaa", "aaa"]})),
        (json!({"op": "words", "a": "a*", "sample": 2}), error("input")),
        (json!({"op": "regex", "a": {"op": "star", "of": ["a|b"]}}), json!({"regex": "[ab]*"})),
        (
            json!({"op": "regex", "a": "aa*", "method": "kleene", "syntax": "textbook"}),
            json!({"regex": "a^+"}),
        ),
        (json!({"op": "regex", "a": "a+", "to": "js", "as": "search"}), json!({"regex": "^a+$"})),
        (json!({"op": "regex", "a": "(?!a)[ab]{9}", "lookaround": false}), json!({"regex": "b[ab]{8}"})),
        (json!({"op": "regex", "a": "aa*", "to": "go", "shortest": true}), json!({"regex": "a+"})),
        (json!({"op": "regex", "a": "a", "as": "find"}), error("input")),
        (json!({"op": "ambiguity", "a": "a*b"}), json!({"degree": "unambiguous"})),
        (json!({"op": "ambiguity", "a": {"file": "n.vtf"}}), error("input")),
        (json!({"op": "count", "a": "[ab]*", "max_length": 2}), json!({"counts": ["1", "2", "4"]})),
        (json!({"op": "dfa", "a": "("}), error("syntax")),
        (json!({"op": "dfa", "a": r"(a)\1"}), error("unsupported")),
        (json!({"op": "dfa", "a": "a{999}"}), error("limit")),
        (json!({"op": "dfa", "a": {"file": "none.jff"}}), error("input")),
        (json!({"op": "dfa", "a": {"op": "star", "of": []}}), error("input")),
        (json!({"op": "run", "a": "a", "words": [1]}), error("input")),
        (json!({"op": "fly"}), error("input")),
        (json!(3), error("input")),
    ];
    let requests: String = exchanges.iter().map(|(request, _)| format!("{request}\n")).collect();
    let shell = new_shell()
        .with("in", format!("{{not json\n\n{requests}"))
        .with("n.vtf", "@NFA\n%Initial p\n%Final q\np go q\n");
    let outcome = shell.run("rijk batch --max-states 100 < in");
    let summary = |line: &str| {
        let mut reply: Value = serde_json::from_str(line).unwrap();
        assert!(reply.as_object_mut().unwrap().remove("micros").unwrap().is_f64());
        reply.get("error").map_or(reply.clone(), |failure| error(failure["kind"].as_str().unwrap()))
    };
    let expected: Vec<Value> =
        [error("input")].into_iter().chain(exchanges.map(|(_, reply)| reply)).collect();
    assert_eq!((outcome.status, outcome.out.lines().map(summary).collect::<Vec<_>>()), (0, expected));
}

#[test]
fn a_reply_does_not_wait_for_more_input() {
    let mut child = Command::new(env!("CARGO_BIN_EXE_rijk"))
        .arg("batch")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    writeln!(child.stdin.as_mut().unwrap(), r#"{{"op":"dfa","a":"a*"}}"#).unwrap();
    let reply = BufReader::new(child.stdout.take().unwrap()).lines().next().unwrap().unwrap();
    assert!(reply.starts_with(r#"{"states":1,"#) && child.wait().unwrap().success());
}

#[test]
fn requests_are_decoded_as_files_are() {
    let text =
        "{\"op\":\"run\",\"a\":\"é\",\"words\":[\"\\u00e9\"]}\r\n\r\n{\"op\":\"dfa\",\"a\":\"\u{A0D}\"}\r";
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let legacy = text.chars().map(|c| u8::try_from(c).unwrap_or(b'a')).collect();
    for bytes in [
        text.into(),
        utf16(&format!("\u{FEFF}{text}"), u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
        legacy,
    ] {
        let out = new_shell().with("requests", bytes).run("rijk batch < requests").out;
        let replies: Vec<Value> = out.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
        assert!(
            replies.len() == 2 && replies[0]["accepted"] == json!([true]) && replies[1]["states"] == 2,
            "{out}"
        );
    }
}

#[test]
fn a_file_has_its_own_options() {
    let request = json!({"op": "equiv", "a": {"file": "list", "from": "words"}, "b": {"file": "moves", "start": "p", "final": ["r"]}});
    let shell = new_shell().with("list", "x\ny\n").with("moves", "p x r\np y r\n");
    shell.expect(&format!("echo '{request}' | rijk batch"), 0, r#"{"result":true,"micros""#);
}
