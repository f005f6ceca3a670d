//! Says where in a request the input at fault is. A job knows only its number among all patterns and files.

use serde_json::Value;

use super::fields::operation;

/// A request's input by its key or its index in `"of"`, and the indices that lead from it to a pattern or a file.
type Address = (Value, Vec<usize>);

/// Turns each `"input"` of the reply's error and diagnostics from a number into an address.
pub(super) fn name_inputs(reply: &mut Value, request: &Value) {
    if reply.get("error").or(reply.get("diagnostics")).is_none() {
        return;
    }
    let addresses = addresses(request);
    let name = |said: &mut Value| {
        if let Some((input, path)) = said["input"].as_u64().and_then(|leaf| addresses.get(leaf as usize)) {
            said["input"] = input.clone();
            if !path.is_empty() {
                said["path"] = path.clone().into();
            }
        }
    };
    reply.get_mut("error").into_iter().for_each(name);
    reply.get_mut("diagnostics").and_then(Value::as_array_mut).into_iter().flatten().for_each(name);
}

/// Those of all patterns and files, in the order in which they are loaded.
fn addresses(request: &Value) -> Vec<Address> {
    let inputs: Vec<(Value, &Value)> = match request["of"].as_array() {
        Some(all) if request["op"] == "disjoint" => (0..).map(Value::from).zip(all).collect(),
        _ => ["a", "b"].map(|key| (key.into(), &request[key])).into(),
    };
    let mut found = Vec::new();
    for (name, input) in inputs {
        add_leaves(input, (name, Vec::new()), &mut found);
    }
    found
}

fn add_leaves(input: &Value, address: Address, found: &mut Vec<Address>) {
    let Some((_, operands)) = operation(input) else { return found.push(address) };
    for (index, operand) in operands.iter().enumerate() {
        let mut deeper = address.clone();
        deeper.1.push(index);
        add_leaves(operand, deeper, found);
    }
}
