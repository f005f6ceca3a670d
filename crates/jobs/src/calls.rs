//! The two ways in which a front is told the call.

use rijk::{Call, Message, Result, Setting};

use crate::diagnostics::bad_input;

/// The call that the switch for a search and the name of a call give together. It is `None` if neither is given,
/// since the default depends on the job. They must agree on whether a match may start anywhere.
pub fn given_call(search: Option<bool>, call: Option<Call>) -> Result<Option<Call>> {
    match (search, call) {
        (Some(search), Some(call)) if search == call.is_anchored() => {
            let start = Message::from(if search { "" } else { "turning off " });
            Err(bad_input(start.then(Setting::Search).then(" contradicts ").then(Setting::Call.to(call))))
        }
        _ => Ok(call.or(search.map(|search| if search { Call::Search } else { Call::Whole }))),
    }
}
