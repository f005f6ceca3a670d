// Inputs that have an error or a warning. Each says whether that is an error, and what data it must at least have.
const pattern = (outcome, has, syntax, text, options = {}) => ({ outcome, has, given: { pattern: text, syntax, ...options } });
const file = (outcome, has, name, content) => ({ outcome, has, given: { file: name }, content });
const raw = String.raw;

const jflap = (marks, label) =>
  `<structure><type>fa</type><automaton>\n<state id="0" name="p">${marks}</state>\n` +
  `<transition><from>0</from><to>0</to><read>${label}</read></transition>\n</automaton></structure>`;

export const INPUTS = [
  pattern("error", ["span"], "python", "(?P<n>a"),
  pattern("error", ["span", "remedies"], "rust", raw`(a)\1`),
  pattern("error", ["span"], "rust", "😀é{3,1}"),
  pattern("error", ["span"], "rust", "a{,2}b{"),
  pattern("error", ["span", "remedies"], "js", "(?P<n>a)"),
  pattern("error", ["span"], "js", raw`/😀\p{Nope}/u`, { literal: true }),
  pattern("error", ["span"], "go", "[z-a]"),
  pattern("error", ["span"], "pcre", "(a(?R)?b)"),
  pattern("error", ["span", "remedies"], "java", raw`\\d+\\(x`),
  pattern("error", ["span"], "textbook", "(a+)b"),
  pattern("error", [], "js", "a", { flags: "q" }),

  pattern("warning", ["span", "remedies"], "rust", "/^a+$/"),
  pattern("warning", ["span", "remedies"], "js", "a{,2}"),
  pattern("warning", ["span", "remedies"], "js", raw`\A`),
  pattern("warning", ["span", "remedies"], "js", raw`😀\p{L}`),
  pattern("warning", ["span", "remedies"], "rust", "a++"),
  pattern("warning", ["span", "remedies"], "python", raw`\\d+\\.x`),
  pattern("warning", ["span", "remedies"], "python", "(?=a)"),
  pattern("warning", ["span", "remedies"], "python", raw`r"\d+"`),
  pattern("warning", ["span", "remedies"], "python", "[[:alpha:]]"),
  pattern("warning", ["span"], "pcre", "a^b", { search: true }),
  pattern("warning", ["span"], "textbook", "a?b"),

  file("error", ["line", "remedies"], "no-start.jff", jflap("<final/>", "a")),
  file("error", ["line", "remedies"], "no-start.csv", ",a\np,q\n*q,p\n"),
  file("error", ["remedies"], "unknown", "apple\npear\n"),
  file("error", ["line"], "wide.csv", ",a\n->p,q\n*q,p\np,p,p,p\n"),
  file("error", ["line"], "broken.json", '{\n"version": x}'),
  file("warning", ["line", "remedies"], "comma.jff", jflap("<initial/><final/>", "a,b")),
  file("warning", ["line", "remedies"], "euro.csv", ",a,€\n->p,,q\n*q,,\n"),
  file("warning", ["remedies"], "no-final.csv", ",a\n->p,q\nq,p\n"),
];
