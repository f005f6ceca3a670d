//! Exit statuses.

/// How a command ended. A greater status is worse.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Yes,
    No,
    BadInput,
    Limit,
}

impl Status {
    pub fn of_answer(holds: bool) -> Status {
        if holds { Status::Yes } else { Status::No }
    }

    pub fn of_error(error: &rijk::Error) -> Status {
        if let rijk::ErrorKind::Limit(_) = error.kind() { Status::Limit } else { Status::BadInput }
    }
}
