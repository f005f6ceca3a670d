// .NET's verdicts, in the protocol that ../engines.py describes.
using System;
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

    static string Verdicts(string[] fields, string[] words)
    {
        string flags = Decode(fields[1]);
        string text = (flags == "" ? "" : "(?" + flags + ")") + Decode(fields[2]);
        try
        {
            var regex = new Regex(text, RegexOptions.CultureInvariant, TimeSpan.FromSeconds(1));
            if (fields[0] != "search")
                regex = new Regex(@"\A(?:" + text + @"(?x)" + "\n" + @")\z", regex.Options, regex.MatchTimeout);
            return string.Concat(words.Select(word => regex.IsMatch(word) ? "1" : "0"));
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
        string[] words = Console.ReadLine().Split(' ').Select(Decode).ToArray();
        for (string line; (line = Console.ReadLine()) != null;)
            Console.WriteLine(Verdicts(line.Split(' '), words));
    }
}
