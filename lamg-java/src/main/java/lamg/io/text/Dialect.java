package lamg.io.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;

/**
 * How a file spells its fields.
 *
 * @param delimiter what stands between them
 * @param decimal which mark stands before decimals
 * @param encoding the encoding of text that is not UTF-8, or null if nobody has said
 */
public record Dialect(byte delimiter, Decimal decimal, Charset encoding) {
  /** As a delimiter: any run of spaces and tabs. */
  public static final byte SPACES = ' ';

  /** What is known of the decimal mark. It settles numbers such as 1,234. */
  public enum Decimal {
    UNKNOWN,
    POINT,
    COMMA,
    /** Other numbers in the file have decimal commas, so even 1.234 is in doubt. */
    COMMA_SEEN
  }

  public static Dialect of(byte delimiter, Spelling spelling) {
    return new Dialect(delimiter, spelling.decimal(), spelling.encoding());
  }

  /** The delimiter, in words. */
  public String describe() {
    return "fields between "
        + (delimiter == SPACES
            ? "spaces"
            : delimiter == '\t' ? "tabs" : "\"" + (char) delimiter + "\"");
  }

  /** The decimal mark that can be taken without a second look. */
  public byte point() {
    boolean comma = decimal == Decimal.COMMA || decimal == Decimal.COMMA_SEEN;
    return (byte) (comma && delimiter != ',' ? ',' : '.');
  }

  /** Text from the current line: UTF-8 where it is that, else the file's older encoding. */
  public String decode(Lines lines, int from, int length) {
    String text = new String(lines.bytes(), from, length, UTF_8);
    if (text.indexOf('\uFFFD') >= 0) {
      text =
          encoding == null
              ? western(lines, from, length)
              : new String(lines.bytes(), from, length, encoding);
    }
    // No-break spaces come with text pasted from the web, and marks with files joined end to end.
    boolean padded = text.indexOf('\u00A0') >= 0 || text.indexOf('\uFEFF') >= 0;
    return padded ? text.replaceAll("^[\\h\\uFEFF]++|(?<!\\h)\\h++$", "") : text;
  }

  private static String western(Lines lines, int from, int length) {
    var bytes = ByteBuffer.wrap(lines.bytes(), from, length);
    var chars = CharBuffer.allocate(length);
    var decoder = UTF_8.newDecoder();
    int run = 0;
    while (decoder.decode(bytes, chars, true).isError()) {
      chars.put(MixedText.WESTERN.decode(ByteBuffer.wrap(new byte[] {bytes.get()})));
    }
    for (int at = from; at < from + length && run < MixedText.FOREIGN_RUN; at++) {
      run = lines.bytes()[at] < 0 ? run + 1 : 0;
    }
    if (run == MixedText.FOREIGN_RUN) {
      throw lines.error(MixedText.FOREIGN);
    }
    return chars.flip().toString();
  }
}
