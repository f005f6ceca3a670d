//! Worked steps, from the results and the observers of the real stages.
//!
//! An [`Explainer`] fills a document with a section for each stage, and renders that as text, Markdown, LaTeX
//! or a page.
//!
//! ```
//! use rijk_automata::Limits;
//! use rijk_explain::{Explainer, Medium, Topic};
//!
//! let explainer = Explainer::new(Medium::Text).topics([Topic::Subsets]);
//! let text = explainer.explain("(a|b)*abb", &Limits::default())?;
//! assert!(text.contains("{q0,q1,q2,q4,q7}"));
//! # Ok::<(), rijk_automata::Error>(())
//! ```

mod document;
mod explainer;
mod outline;
mod render;
mod sections;
mod topic;

pub use crate::explainer::Explainer;
pub use crate::render::Medium;
pub use crate::topic::Topic;
