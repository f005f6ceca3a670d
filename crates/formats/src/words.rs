//! A word on each line.

use rijk_automata::layout::Draft;
use rijk_automata::{Alphabet, LambdaNfa, Result, Setting, message};

use crate::context::{Context, Parsed};
use crate::lookalikes::{Intent, evident_intent};

/// The trie of the words. It is built in sorted order, so that only the last word's path is ever extended.
pub(crate) fn read(text: &str, context: &mut Context) -> Result<Parsed> {
    let mut words = Vec::new();
    for (line, word) in (1..).zip(text.trim_end_matches('\n').lines()) {
        let is_lambda =
            word.chars().count() == 1 && !word.is_ascii() && evident_intent(word) == Some(Intent::Lambda);
        let doubt = match () {
            () if word.is_empty() => Some(message![
                "empty lines are skipped; with ",
                Setting::AsMeant,
                ", a line `λ` is the empty word"
            ]),
            () if is_lambda => Some(message![
                "this sign is read as a word of one symbol; ",
                Setting::AsMeant,
                " reads it as the empty word"
            ]),
            () if word.trim() != word => {
                Some(message!["blanks around a word are part of it; ", Setting::AsMeant, " drops them"])
            }
            () => None,
        };
        match doubt {
            Some(_) if context.options.as_meant && is_lambda => words.push(""),
            Some(_) if context.options.as_meant => {
                words.extend(Some(word.trim()).filter(|word| !word.is_empty()))
            }
            _ => {
                doubt.into_iter().for_each(|doubt| context.warn(|| line, doubt));
                words.extend(Some(word).filter(|word| !word.is_empty()));
            }
        }
    }
    words.sort_unstable();
    let mut draft = Draft::default();
    let mut path = vec![draft.add_states(1)];
    let mut previous = "";
    draft.set_start(path[0]);
    for word in words {
        let shared = word.chars().zip(previous.chars()).take_while(|(own, other)| own == other).count();
        path.truncate(shared + 1);
        context.meter.tick(8 * word.len())?;
        for c in word.chars().skip(shared) {
            let next = draft.add_states(1);
            let set = draft.sets().symbol(c.into());
            draft.add_move(path[path.len() - 1], set, next);
            path.push(next);
            context.meter.states(draft.state_count())?;
            context.meter.memory(draft.bytes())?;
        }
        draft.set_final(path[path.len() - 1]);
        previous = word;
    }
    let alphabet = Alphabet::of_characters(draft.sets().all_symbols());
    Ok(Parsed::Automaton(LambdaNfa::from_graph(draft.finish(alphabet, &context.meter)?)))
}
