//! The forms of a report.

use serde_json::{Value, json};

use crate::new_shell;

#[test]
fn sarif_has_a_rule_a_place_a_fingerprint_and_a_fix() {
    let shell = new_shell().with("a b.js", "f('é', /0+$/)");
    let log: Value = serde_json::from_str(&shell.run("rijk check . --to sarif").out).unwrap();
    let result = &log["runs"][0]["results"][0];
    assert_eq!(result["ruleId"], "polynomial");
    assert_eq!(log["runs"][0]["tool"]["driver"]["rules"][0]["id"], "polynomial");
    let region = json!({ "startLine": 1, "startColumn": 8, "endLine": 1, "endColumn": 13 });
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({ "artifactLocation": { "uri": "a%20b.js" }, "region": region })
    );
    assert_eq!(result["partialFingerprints"]["pattern/v1"].as_str().unwrap().len(), 16);
    let replacement = &result["fixes"][0]["artifactChanges"][0]["replacements"][0];
    assert_eq!(
        (&replacement["deletedRegion"]["startColumn"], &replacement["insertedContent"]["text"]),
        (&json!(9), &json!("(?<!0)"))
    );
}

#[test]
fn the_users_text_stays_text() {
    let name = "::error a,b\n.py";
    let code = |end| format!("re.compile('''\x1B[2J[x](y){{0}}%0A\n::warning::{end}''')");
    let shell = new_shell().with(&format!("old/{name}"), code("a")).with(&format!("new/{name}"), code("b"));
    let report = |form| shell.run(&format!("rijk review old new --to {form}")).out;
    let github = report("github");
    assert!(
        github.starts_with("::error file=new/%3A%3Aerror a%2Cb%0A.py,line=1,col=12,")
            && github.contains("%250A"),
        "{github}"
    );
    assert_eq!(github.lines().count(), 1);
    let text = report("text");
    assert!(
        !text.contains('\x1B') && text.lines().all(|line| !line.trim_start().starts_with("::")),
        "{text}"
    );
    let log: Value = serde_json::from_str(&report("sarif")).unwrap();
    assert!(log["runs"][0]["results"][0]["message"]["text"].as_str().unwrap().contains(r"\[x\](y){{0}}"));
}
