package lamg.io.text;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fast parser against the JDK's, bit for bit. */
class DecimalParserTest {
  private final DecimalParser parser = new DecimalParser();

  private static byte[] padded(String text) {
    return (text + " ".repeat(16)).getBytes(US_ASCII);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0",
        "-0.0",
        "+.5",
        "12.",
        "1E5",
        "1e+005",
        "9007199254740993",
        "9999999999999999999",
        "18446744073709551616",
        "1.000000000000000000e+00",
        "0.99999999999999999",
        "1e23",
        "0.00000000000000000000123456789012345678",
        "1.7976931348623157e308",
        "4.9e-324",
        "1e-400",
        "1e400",
        "1e99999999999999999999",
        "123456789012345678901234567890.5",
      })
  void agreesWithTheJdk(String text) {
    assertEquals(Double.parseDouble(text), parser.decimal(padded(text), 0, (byte) '.'), text);
    assertEquals(text.length(), parser.end(), text);
  }

  @Test
  void agreesOnRandomNumbersAndNearTies() {
    var random = new SplittableRandom(0);
    for (int trial = 0; trial < 30_000; trial++) {
      double value = Math.scalb(random.nextDouble(-2, 2), random.nextInt(-1000, 1000) >> trial % 7);
      var tie = new BigDecimal(value).add(new BigDecimal(Math.ulp(value) / 2));
      agreesWithTheJdk(Double.toString(value));
      agreesWithTheJdk(tie.round(new MathContext(random.nextInt(1, 22))).toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "12345678, 12345678",
    "123456789012345678, 123456789012345678",
    "1234567890123456789, -1",
    "007, -1",
    "x, -1",
    "9:, 9",
    "9/, 9"
  })
  void integersAreOnlyThoseThatPrintAlike(String text, long value) {
    assertEquals(value, parser.integer(padded(text), 0));
  }
}
