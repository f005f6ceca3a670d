// .NET's matches, in the protocol that ../engines.py describes.
using System;
using System.Collections.Generic;
using System.Linq;
using System.Text;
using System.Text.RegularExpressions;

static class Runner
{
    static string Decode(string hex)
    {
        var bytes = Enumerable.Range(0, hex.Length / 2).Select(i => Convert.ToByte(hex.Substring(1 + 2 * i, 2), 16));
        return Encoding.UTF8.GetString(bytes.ToArray());
    }

    static Regex Compile(string call, string text)
    {
        // This comes first for every call, as the brackets below could mend a malformed pattern.
        var regex = new Regex(text, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));
        if (call == "search" || call == "all")
            return regex;
        // The line break ends a comment that the pattern leaves open.
        string anchored = @"\A(?:" + text + "(?x)\n)";
        return new Regex(call == "whole" ? anchored + @"\z" : anchored, regex.Options, regex.MatchTimeout);
    }

    static IEnumerable<Match> Matches(Regex regex, string call, string word)
    {
        int count = 0;
        for (Match match = regex.Match(word); match.Success; match = match.NextMatch())
        {
            // A faulty lazy loop can report a match that ends before the search began, again and again.
            if (++count > word.Length + 1)
                throw new InvalidOperationException("the matches do not advance");
            yield return match;
            if (call != "all")
                yield break;
        }
    }

    static string Offsets(Regex regex, Match match)
    {
        // A pattern may choose its groups' numbers, and leave gaps.
        var groups = Enumerable.Range(0, regex.GetGroupNumbers().Max() + 1).Select(number => match.Groups[number]);
        var spans = groups.Select(group => group.Success ? $"{group.Index},{group.Index + group.Length}" : "-1,-1");
        return string.Join(",", spans);
    }

    static string Answer(string call, string flags, string text, string[] words)
    {
        try
        {
            Regex regex = Compile(call, (flags == "" ? "" : "(?" + flags + ")") + text);
            var found = new List<string>();
            for (int index = 0; index < words.Length; index++)
                foreach (Match match in Matches(regex, call, words[index]))
                    found.Add($"{index}:{Offsets(regex, match)}");
            return string.Join(" ", found);
        }
        catch (ArgumentException)
        {
            return "invalid";
        }
        catch (SystemException)
        {
            return "failed";
        }
    }

    static void Main()
    {
        string[] words = { };
        for (string line; (line = Console.ReadLine()) != null;)
        {
            string[] fields = line.Split(' ');
            string[] texts = fields.Skip(1).Select(Decode).ToArray();
            if (fields[0] == "words")
                words = texts;
            else
                Console.WriteLine(Answer(fields[0], texts[0], texts[1], words));
        }
    }
}
