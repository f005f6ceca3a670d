//! Symbols that were probably meant as something else: the empty word, any symbol, or several.

use rijk_automata::layout::Meter;
use rijk_automata::{Alphabet, LambdaNfa, Message, NfaBuilder, Result, Setting, Symbol, message};

/// What a wrong font, a formula editor or a lossy code page makes of λ and ε.
const LIKE_LAMBDA: &str = "𝜀𝜖𝛆𝛜𝜺𝝐𝜆𝛌𝝀∈∊€єЄℇℰƐԑƛ⋋∧?";
const NAMES_OF_LAMBDA: [&str; 6] = ["null", "nil", "empty", "lamda", "epsilom", "<e>"];
const LIKE_ANY: [&str; 6] = ["Σ", "∑", "𝛴", "sigma", "any", "all"];
const LIKE_OTHERS: [&str; 5] = ["else", "other", "others", "otherwise", "default"];

/// What some courses write for λ, and for any symbol. These count only beside a classroom alphabet.
const SOMETIMES_LAMBDA: &str = "eE^$&#-_~!";
const SOMETIMES_ANY: &str = "*.";
const CLASSROOM: &str = "abc012xyz";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Intent {
    Lambda,
    /// Every symbol of the alphabet.
    Any,
    /// Every symbol that the state has no other move on.
    Others,
}

impl Intent {
    pub fn warning(self, symbol: &str) -> Message {
        let meaning = match self {
            Intent::Lambda => "the empty word, which is written λ or eps",
            Intent::Any => "any symbol",
            Intent::Others => "any other symbol",
        };
        message![
            format!("`{symbol}` is read as an ordinary symbol; "),
            Setting::AsMeant,
            " reads it as ",
            meaning
        ]
    }
}

/// Whether a word stands for the empty word.
pub(crate) fn is_lambda(text: &str) -> bool {
    let in_latex = text.trim_matches('$').strip_prefix('\\').map(|command| command.trim_start_matches("var"));
    let word = in_latex.or_else(|| text.strip_prefix('<')?.strip_suffix('>')).unwrap_or(text);
    ["λ", "Λ", "ε", "ϵ", "Ε", "ɛ"].contains(&text)
        || ["eps", "epsilon", "lambda"].iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// Whether a name needs no quotes wherever it stands.
pub(crate) fn is_plain(name: &str) -> bool {
    name.starts_with(|c: char| c.is_alphanumeric() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || "_'.-&".contains(c))
        && !is_lambda(name)
}

pub(crate) fn is_bare_range(text: &str) -> bool {
    matches!(text.chars().collect::<Vec<_>>()[..], [first, '-', last] if first.is_alphanumeric() && first < last)
}

fn is_one_of(symbol: &str, signs: &str) -> bool {
    symbol.chars().count() == 1 && signs.contains(symbol)
}

/// What a symbol stands for whatever the alphabet. A writer puts such a symbol in quotes.
pub(crate) fn evident_intent(symbol: &str) -> Option<Intent> {
    let is_among = |names: &[&str]| names.iter().any(|name| name.eq_ignore_ascii_case(symbol));
    match () {
        () if is_lambda(symbol) || is_one_of(symbol, LIKE_LAMBDA) || is_among(&NAMES_OF_LAMBDA) => {
            Some(Intent::Lambda)
        }
        () if is_among(&LIKE_ANY) => Some(Intent::Any),
        () => is_among(&LIKE_OTHERS).then_some(Intent::Others),
    }
}

pub(crate) fn may_be_one(symbol: &str) -> bool {
    symbol.len() < 16
        && (evident_intent(symbol).is_some()
            || is_one_of(symbol, SOMETIMES_LAMBDA)
            || is_one_of(symbol, SOMETIMES_ANY))
}

/// What a symbol of this alphabet probably stands for, if not for itself.
pub(crate) fn intent(symbol: &str, alphabet: &Alphabet) -> Option<Intent> {
    let own = Symbol::from(symbol);
    let is_classroom = || {
        alphabet.len() > 1
            && alphabet.symbols().all(|other| other == own || is_one_of(&other.to_string(), CLASSROOM))
    };
    match evident_intent(symbol) {
        _ if !alphabet.contains(&own) => None,
        Some(intent) => Some(intent),
        None if is_classroom() => {
            Some(if is_one_of(symbol, SOMETIMES_ANY) { Intent::Any } else { Intent::Lambda })
        }
        None => None,
    }
}

/// For a name that seems to be no name, such as `0-9`, `0|1` or `'a'`: the label that it may stand for.
pub(crate) fn as_several(item: &str) -> Option<Option<String>> {
    let is_symbol =
        |part: &&str| part.chars().count() == 1 && part.chars().all(char::is_alphanumeric) || is_lambda(part);
    let bracketed = item.strip_prefix('[').and_then(|rest| rest.strip_suffix(']'));
    if let Some(list) =
        bracketed.filter(|list| list.contains(',') && list.split(',').all(|part| is_symbol(&part.trim())))
    {
        return Some(Some(list.to_owned()));
    } else if item.chars().count() < 2 || item.starts_with(['"', '[', '\\']) || evident_intent(item).is_some()
    {
        return None;
    } else if let Some(range) = Some(item.replace("..", "-")).filter(|range| is_bare_range(range)) {
        return Some(Some(format!("[{range}]")));
    } else if is_plain(item) {
        return None;
    }
    let parts =
        item.split(['|', '+', '/', ';', ' ', '∪', '{', '}']).filter(|part| !["", "or"].contains(part));
    let parts: Vec<&str> = parts.map(|part| part.trim_matches(['\'', '‘', '’', '“', '”'])).collect();
    Some((!parts.is_empty() && parts.iter().all(is_symbol)).then(|| parts.join(", ")))
}

/// The automaton in which each of these symbols has given way to what it stands for.
pub(crate) fn reinterpret(nfa: &LambdaNfa, meant: &[(String, Intent)], meter: &Meter) -> Result<LambdaNfa> {
    let table = nfa.alphabet();
    let lookalikes = meant.iter().filter_map(|(symbol, _)| table.code(&symbol.as_str().into())).collect();
    let real = |symbols: &Alphabet| table.with_codes(symbols.codes().difference(&lookalikes));
    let (all, mut builder) = (real(table), NfaBuilder::new());
    builder.declare(&all);
    for state in nfa.states() {
        builder.add_state(nfa.state_name(state));
        if nfa.is_final(state) {
            builder.set_final(state);
        }
        nfa.lambda_moves(state).iter().for_each(|&target| builder.add_lambda(state, target));
        let moves = nfa.moves(state);
        let unread =
            moves.iter().fold(all.codes().clone(), |unread, (symbols, _)| unread.difference(symbols.codes()));
        for (symbols, target) in moves {
            meter.tick(64)?;
            builder.add_moves(state, &real(&symbols), target);
            for (_, intent) in meant.iter().filter(|(symbol, _)| symbols.contains(&symbol.as_str().into())) {
                match intent {
                    Intent::Lambda => builder.add_lambda(state, target),
                    Intent::Any => builder.add_moves(state, &all, target),
                    Intent::Others => builder.add_moves(state, &table.with_codes(unread.clone()), target),
                }
            }
        }
    }
    nfa.starts().iter().for_each(|&start| builder.set_start(start));
    builder.build(meter.limits())
}
