# Ruby's verdicts, in the protocol that ../engines.py describes.
$VERBOSE = nil

def decode(hex)
  [hex[1..]].pack("H*").force_encoding("UTF-8")
end

def verdicts(line, words)
  mode, flags, text = line.split
  options = decode(flags).chars.sum { |flag| { "i" => 1, "x" => 2, "m" => 4 }.fetch(flag) }
  options |= Regexp::FIXEDENCODING
  regex = Regexp.new(decode(text), options)
  regex = Regexp.new("\\A(?:#{decode(text)}(?x)\n)\\z", options) unless mode == "search"
  words.map { |word| regex.match?(word) ? 1 : 0 }.join
rescue RegexpError, ArgumentError
  "invalid"
end

words = gets.split.map { |hex| decode(hex) }
$stdin.each_line { |line| puts verdicts(line, words) }
