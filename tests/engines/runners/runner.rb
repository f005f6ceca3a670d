# Ruby's matches, in the protocol that ../engines.py describes. It must run in Ruby 2.5.
require "timeout"

$VERBOSE = nil

def decode(hex)
  [hex[1..-1]].pack("H*").force_encoding("UTF-8")
end

def compile(call, flags, text)
  options = flags.chars.sum { |flag| { "i" => 1, "x" => 2, "m" => 4 }.fetch(flag) }
  options |= Regexp::FIXEDENCODING
  # This comes first for every call, as the brackets below could mend a malformed pattern.
  regex = Regexp.new(text, options)
  # The line break ends a comment that the pattern leaves open.
  anchored = "\\A(?:#{text}(?x)\n)"
  case call
  when "whole" then Regexp.new("#{anchored}\\z", options)
  when "start" then Regexp.new(anchored, options)
  else regex
  end
end

def matches(regex, call, word)
  return [regex.match(word)] unless call == "all"

  found = []
  word.scan(regex) do
    found << Regexp.last_match
    # With \K in a lookbehind, scan can find one match for ever.
    raise IndexError, "the matches do not advance" if found.size > word.size + 1
  end
  found
end

def offsets(match)
  (0...match.size).flat_map { |group| match.offset(group) }.map { |offset| offset || -1 }.join(",")
end

def answer(call, flags, text, words)
  regex = compile(call, flags, text)
  found = []
  words.each_with_index do |word, index|
    # Most words have no match, and this test of them allocates nothing.
    next unless regex.match?(word)

    matches(regex, call, word).each { |match| found << "#{index}:#{offsets(match)}" }
  end
  found.join(" ")
rescue RegexpError, ArgumentError
  "invalid"
rescue IndexError
  "failed"
end

# Onigmo never returns from some patterns, such as (?:)++.
def answer_in_time(*arguments)
  Timeout.timeout(10) { answer(*arguments) }
rescue Timeout::Error
  "failed"
end

words = []
$stdin.each_line do |line|
  kind, *fields = line.split
  texts = fields.map { |hex| decode(hex) }
  if kind == "words"
    words = texts
  else
    puts answer_in_time(kind, *texts, words)
  end
end
