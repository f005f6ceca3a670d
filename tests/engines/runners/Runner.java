import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Scanner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Java's verdicts, in the protocol that ../engines.py describes. */
final class Runner {
    private static String decode(String hex) {
        return new String(HexFormat.of().parseHex(hex.substring(1)), StandardCharsets.UTF_8);
    }

    /** Java also tries to start between the halves of a character. rijk does not model that. */
    private static boolean finds(Matcher matcher, String word) {
        for (int from = 0; matcher.find(from); from = matcher.start() + 1) {
            if (matcher.start() == word.length() || !Character.isLowSurrogate(word.charAt(matcher.start()))) {
                return true;
            }
        }
        return false;
    }

    private static String verdicts(String[] fields, List<String> words) {
        String flags = decode(fields[1]);
        try {
            Pattern pattern = Pattern.compile((flags.isEmpty() ? "" : "(?" + flags + ")") + decode(fields[2]));
            StringBuilder bits = new StringBuilder();
            for (String word : words) {
                Matcher matcher = pattern.matcher(word);
                bits.append((fields[0].equals("search") ? finds(matcher, word) : matcher.matches()) ? '1' : '0');
            }
            return bits.toString();
        } catch (PatternSyntaxException error) {
            return "invalid";
        } catch (RuntimeException | StackOverflowError error) {
            return "failed";
        }
    }

    public static void main(String[] arguments) {
        Scanner input = new Scanner(System.in, StandardCharsets.UTF_8);
        List<String> words = Arrays.stream(input.nextLine().split(" ")).map(Runner::decode).toList();
        while (input.hasNextLine()) {
            System.out.println(verdicts(input.nextLine().split(" "), words));
        }
    }
}
