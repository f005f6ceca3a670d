import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Scanner;
import java.util.StringJoiner;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Java's matches, in the protocol that ../engines.py describes. */
final class Runner {
    private static String decode(String hex) {
        return new String(HexFormat.of().parseHex(hex.substring(1)), StandardCharsets.UTF_8);
    }

    /** Java's search also tries to start between the halves of a character. rijk does not model that. */
    private static boolean finds(Matcher matcher, String word) {
        for (int from = 0; matcher.find(from); from = matcher.start() + 1) {
            if (matcher.start() == word.length() || !Character.isLowSurrogate(word.charAt(matcher.start()))) {
                return true;
            }
        }
        return false;
    }

    private static List<MatchResult> matches(Pattern pattern, String call, String word) {
        Matcher matcher = pattern.matcher(word);
        if (call.equals("all")) {
            return matcher.results().toList();
        }
        boolean found = switch (call) {
            case "whole" -> matcher.matches();
            case "start" -> matcher.lookingAt();
            default -> finds(matcher, word);
        };
        return found ? List.of(matcher) : List.of();
    }

    private static String offsets(MatchResult match) {
        StringJoiner offsets = new StringJoiner(",");
        for (int group = 0; group <= match.groupCount(); group++) {
            offsets.add(match.start(group) + "," + match.end(group));
        }
        return offsets.toString();
    }

    private static String answer(String call, String flags, String text, List<String> words) {
        try {
            Pattern pattern = Pattern.compile((flags.isEmpty() ? "" : "(?" + flags + ")") + text);
            StringJoiner found = new StringJoiner(" ");
            for (int index = 0; index < words.size(); index++) {
                for (MatchResult match : matches(pattern, call, words.get(index))) {
                    found.add(index + ":" + offsets(match));
                }
            }
            return found.toString();
        } catch (PatternSyntaxException error) {
            return "invalid";
        } catch (RuntimeException | StackOverflowError error) {
            return "failed";
        }
    }

    public static void main(String[] arguments) {
        Scanner input = new Scanner(System.in, StandardCharsets.UTF_8);
        List<String> words = List.of();
        while (input.hasNextLine()) {
            String[] fields = input.nextLine().split(" ");
            List<String> texts = Arrays.stream(fields).skip(1).map(Runner::decode).toList();
            if (fields[0].equals("words")) {
                words = texts;
            } else {
                System.out.println(answer(fields[0], texts.get(0), texts.get(1), words));
            }
        }
    }
}
