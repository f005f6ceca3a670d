import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Java's matches, in the protocol that ../engines.py describes. It must build with Java 8. */
final class Runner {
    private static String decode(String hex) {
        byte[] bytes = new byte[hex.length() / 2];
        for (int index = 0; index < bytes.length; index++) {
            bytes[index] = (byte) Integer.parseInt(hex.substring(1 + 2 * index, 3 + 2 * index), 16);
        }
        return new String(bytes, StandardCharsets.UTF_8);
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

    private static boolean hasFirst(Matcher matcher, String call, String word) {
        switch (call) {
            case "whole":
                return matcher.matches();
            case "start":
                return matcher.lookingAt();
            case "search":
                return finds(matcher, word);
            default:
                return matcher.find();
        }
    }

    private static String answer(String call, String flags, String text, List<String> words) {
        try {
            Pattern pattern = Pattern.compile((flags.isEmpty() ? "" : "(?" + flags + ")") + text);
            StringBuilder found = new StringBuilder();
            for (int index = 0; index < words.size(); index++) {
                Matcher matcher = pattern.matcher(words.get(index));
                boolean hasMatch = hasFirst(matcher, call, words.get(index));
                for (; hasMatch; hasMatch = call.equals("all") && matcher.find()) {
                    found.append(' ').append(index);
                    for (int group = 0; group <= matcher.groupCount(); group++) {
                        found.append(group == 0 ? ':' : ',').append(matcher.start(group));
                        found.append(',').append(matcher.end(group));
                    }
                }
            }
            return found.toString().trim();
        } catch (PatternSyntaxException error) {
            return "invalid";
        } catch (RuntimeException | StackOverflowError error) {
            return "failed";
        }
    }

    public static void main(String[] arguments) {
        Scanner input = new Scanner(System.in, "UTF-8");
        List<String> words = new ArrayList<>();
        while (input.hasNextLine()) {
            String[] fields = input.nextLine().split(" ");
            List<String> texts = new ArrayList<>();
            for (int index = 1; index < fields.length; index++) {
                texts.add(decode(fields[index]));
            }
            if (fields[0].equals("words")) {
                words = texts;
            } else {
                System.out.println(answer(fields[0], texts.get(0), texts.get(1), words));
            }
        }
    }
}
