//! The rival methods, `bench` and `--timings`.

use serde_json::{Value, json};

use crate::new_shell;

fn rows(command: &str) -> Vec<Value> {
    let shell =
        new_shell().with("ends.table", "δ a b\n→p {p,q} {p}\n*q - -\n").with("list", "a+\nends.table\n");
    let outcome = shell.run(command);
    assert_eq!(outcome.status, 0, "{command}");
    outcome.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn column(rows: &[Value], name: &str) -> Value {
    rows.iter().map(|row| row[name].clone()).collect()
}

#[test]
fn each_method_gets_a_row_and_they_agree() {
    let all = rows("rijk bench '(a|b)*abb' --repeats 1 --to json");
    assert_eq!(all.len(), 20);
    assert!(all.iter().all(|row| row["micros"].as_f64() > Some(0.0)
        && row["bytes"].as_u64() > Some(0)
        && row["agrees"] != false));
    let nfas: Vec<Value> = all.into_iter().filter(|row| row["stage"] == "nfa").collect();
    assert_eq!(column(&nfas, "states"), json!([11, 6, 4, 4]));
    assert_eq!(column(&nfas, "agrees"), json!([true, true, true, true]));
}

#[test]
fn a_list_has_patterns_and_files_and_each_count_of_threads_gets_a_row() {
    let all = rows("rijk bench --list list --stage subset --threads 1,2 --repeats 2 --to json");
    assert_eq!(column(&all, "input"), json!(["a+", "a+", "ends.table", "ends.table"]));
    assert_eq!(column(&all, "threads"), json!([1, 2, 1, 2]));
    assert_eq!(column(&all, "repeats"), json!([2, 2, 2, 2]));
}

#[test]
fn a_limit_or_a_refusal_is_a_row() {
    let all = rows(
        "rijk bench '[ab]*a[ab]{n}' --sweep n=2..7 --stage subset --max-states 40 --repeats 1 --to json",
    );
    assert_eq!(column(&all, "states"), json!([8, 16, 32, null, null, null]));
    assert_eq!([&all[0]["size_growth"], &all[3]["status"]], ["2.0^n", "limit"]);
    let all = rows(r"rijk bench '\ba' ends.table --method thompson,follow --repeats 1 --to json");
    assert_eq!(column(&all, "status"), json!(["ok", "refused", "refused", "refused"]));
}

#[test]
fn a_baseline_marks_what_is_far_from_it() {
    let old = |method, micros: f64, states| format!("a,nfa,{method},1,{micros},{micros},{micros},{states}\n");
    let csv = "input,stage,method,threads,micros,micros_low,micros_high,states\n".to_owned()
        + &old("thompson", 1e9, 2)
        + &old("glushkov", 1e-9, 2)
        + &old("follow", 1.0, 3);
    let all = rows(&format!(
        "printf '{csv}' > old.csv; rijk bench a --stage nfa --threads 1 --repeats 1 --baseline old.csv --to json"
    ));
    assert_eq!(column(&all, "change"), json!(["faster", "slower", "resized", "new"]));
    new_shell().with("old.json", "{\"states\":4}").expect(
        "rijk bench a --baseline old.json",
        2,
        "old.json: row 1",
    );
}

#[test]
fn the_page_has_plots_and_escapes_its_input() {
    let page = new_shell().run("rijk bench '<b>{n}' --sweep n=1..3 --stage nfa --repeats 1 --to html").out;
    assert!(page.contains("<polyline") && page.contains("&lt;b&gt;{n}") && !page.contains("<b>"));
}

#[test]
fn batch_takes_each_construction_and_names_the_way_that_it_took() {
    let requests = [
        json!({ "op": "nfa", "a": "(a|b)*abb" }),
        json!({ "op": "nfa", "a": "(a|b)*abb", "construction": "glushkov" }),
        json!({ "op": "dfa", "a": "ab|cb*b", "construction": "followpos", "minimize": "pairs" }),
        json!({ "op": "dfa", "a": "[ac]*a[ac]{20,60}" }),
    ];
    let all = rows(&format!(
        "printf '%s\\n' '{}' | rijk batch --timings",
        requests.map(|request| request.to_string()).join("' '")
    ));
    assert_eq!(column(&all[..3], "states"), json!([11, 6, 5]));
    assert_eq!(column(all[2]["timings"].as_array().unwrap(), "way"), json!(["parse", "followpos", "pairs"]));
    let last = all[3]["timings"].as_array().unwrap();
    assert!(
        last[3]["way"] == "double reversal"
            && last[4]["stage"] == "minimize"
            && last[4]["skipped"].is_string()
    );
}

#[test]
fn intersection_and_complement_need_their_flag() {
    let shell = new_shell();
    shell.expect("rijk equiv -t --flags x '~(a+b)' '~a & ¬b'", 0, "equivalent");
    shell.expect("rijk equiv -t --flags x '~a' '~b'", 1, "\"b\" is accepted by the first");
    shell.expect("rijk run -t 'a&~b' 'a&~b'", 0, "accept");
    shell.expect("rijk dfa -t 'a∩b'", 0, "it is intersection with --flags x");
    shell.expect("rijk nfa -t --flags x 'a∩b' --construction glushkov", 2, "cannot take an intersection");
}
