//! Boolean formulas over bit variables, in postfix order so that no nesting needs recursion.

use rijk_automata::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Variable(String),
    Constant(bool),
    Not,
    And,
    Or,
}

#[derive(Clone, Debug)]
pub(crate) struct Formula(pub(super) Vec<Step>);

impl Formula {
    /// `!` binds tighter than `&`, and that tighter than `|`.
    pub fn parse(text: &str) -> Result<Formula> {
        let (mut steps, mut operators) = (Vec::new(), Vec::new());
        let (mut rest, mut wants_operand) = (text.trim_start(), true);
        let unwind = |operators: &mut Vec<char>, steps: &mut Vec<Step>, tighter: &str| {
            while let Some(operator) = operators.pop_if(|operator| tighter.contains(*operator)) {
                steps.push(match operator {
                    '!' => Step::Not,
                    '&' => Step::And,
                    _ => Step::Or,
                });
            }
        };
        while let Some(c) = rest.chars().next() {
            let length = rest
                .find(|c: char| c.is_whitespace() || "!&|()".contains(c))
                .unwrap_or(rest.len())
                .max(c.len_utf8());
            match (c, wants_operand) {
                ('!' | '(', true) => operators.push(c),
                ('&' | '|', false) => {
                    unwind(&mut operators, &mut steps, if c == '&' { "!&" } else { "!&|" });
                    operators.push(c);
                    wants_operand = true;
                }
                (')', false) => {
                    unwind(&mut operators, &mut steps, "!&|");
                    operators.pop().ok_or_else(|| Error::input("the formula has a `)` too many"))?;
                }
                ('!' | '(' | '&' | '|' | ')', _) | (_, false) => {
                    return Err(Error::input(format!("the formula cannot have `{}` here", &rest[..length])));
                }
                _ => {
                    steps.push(match &rest[..length] {
                        r"\true" | "true" => Step::Constant(true),
                        r"\false" | "false" => Step::Constant(false),
                        name => Step::Variable(name.to_owned()),
                    });
                    wants_operand = false;
                }
            }
            rest = rest[length..].trim_start();
        }
        unwind(&mut operators, &mut steps, "!&|");
        if wants_operand || !operators.is_empty() {
            return Err(Error::input("the formula ends too early"));
        }
        Ok(Formula(steps))
    }

    pub fn has_operator(&self) -> bool {
        self.0.len() > 1
    }

    pub fn variables(&self) -> impl Iterator<Item = &str> {
        self.0
            .iter()
            .filter_map(|step| if let Step::Variable(name) = step { Some(name.as_str()) } else { None })
    }
}
