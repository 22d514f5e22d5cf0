package lamg.io.text;

import java.nio.charset.Charset;

/**
 * What the user has said of a file's text. What has not been said is null, or unknown.
 *
 * @param header whether a table's first row names its columns
 * @param encoding that of text which is not Unicode
 */
public record Spelling(
    Boolean header, Character delimiter, Dialect.Decimal decimal, Charset encoding) {

  public Spelling withDelimiter(char mark) {
    return new Spelling(header, mark, decimal, encoding);
  }
}
