package lamg.io.text;

import java.io.FilterReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.MissingResourceException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import lamg.error.InputException;

/**
 * Walks the elements of an XML file with the JDK's streaming parser. DTDs and entities are off, so
 * nothing is fetched and nothing expands. Prefixes of names are dropped: files often fail to
 * declare them.
 */
public final class Xml {
  private static final Pattern DECLARED =
      Pattern.compile("\\s*+<\\?xml[^>]*?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private static final String JAXP = "http://www.oracle.com/xml/jaxp/properties/";

  private final Lines lines;
  private final XMLStreamReader parser;
  private int depth;
  private boolean rooted;
  private long sinceEvent;
  private long linesAbove;

  /** Moves to the root, which must have this name. */
  public Xml(Lines lines, Charset encoding, String root) {
    this.lines = lines;
    try {
      parser = factory().createXMLStreamReader(bounded(text(encoding)));
    } catch (XMLStreamException fault) {
      throw explain(fault);
    } catch (IOException fault) {
      throw lines.error(Unreadable.describe(fault));
    }
    if (!nextChild() || !name().equals(root)) {
      throw error(
          "the outermost element is not <" + root + ">. Save the graph as GraphML or GEXF.");
    }
  }

  /** Whether a file's first characters open an XML element of this name. */
  public static boolean opens(String head, String root) {
    return head.stripLeading().startsWith("<")
        && Pattern.compile("<(\\w++:)?" + root + "[\\s>]").matcher(head).find();
  }

  /** The JDK's own, which unlike a service is also found from the boot class path. */
  private static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty("jdk.xml.cdataChunkSize", 1 << 16);
    // Without a DTD these would only count each "&amp;", and Java 24 allows 100,000 of those.
    factory.setProperty(JAXP + "totalEntitySizeLimit", 0);
    factory.setProperty(JAXP + "maxGeneralEntitySizeLimit", 0);
    factory.setProperty(JAXP + "maxElementDepth", 0);
    return factory;
  }

  /** From the first mark on: the parser allows nothing before a declaration. */
  private Reader text(Charset given) throws IOException {
    String head = lines.head();
    Matcher declared = DECLARED.matcher(head);
    Charset encoding = given;
    if (given == null
        && declared.lookingAt()
        && !declared.group(1).matches("(?i)(utf|ucs|(us-)?ascii).*")) {
      if (!Charset.isSupported(declared.group(1))) {
        throw lines.error("the declared encoding is unknown. Name it, as in encoding=\"GBK\".");
      }
      encoding = Charset.forName(declared.group(1));
    }
    String margin = head.substring(0, head.length() - head.stripLeading().length());
    linesAbove = (margin + "<").lines().count() - 1;
    Reader text = lines.characters(encoding);
    for (int skipped = 0; skipped < margin.length(); skipped++) {
      text.read();
    }
    return text;
  }

  /** The parser holds a whole tag or comment in memory. */
  private Reader bounded(Reader text) {
    return new FilterReader(text) {
      @Override
      public int read(char[] into, int offset, int length) throws IOException {
        int count = in.read(into, offset, length);
        sinceEvent += count;
        if (sinceEvent > Nested.MAX_TOKEN) {
          throw new Unreadable(Nested.TOO_LONG);
        }
        // At an early end within a DOCTYPE the parser would print a trace.
        if (count < 0 && !rooted) {
          throw new Unreadable("the XML ends before its first element, so it is truncated.");
        }
        return count;
      }
    };
  }

  private int advance() {
    try {
      int event = parser.next();
      sinceEvent = 0;
      if (event == XMLStreamConstants.START_ELEMENT) {
        rooted = true;
        if (++depth > Nested.MAX_DEPTH) {
          throw error(Nested.TOO_DEEP);
        }
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        depth--;
      } else if (event == XMLStreamConstants.ENTITY_REFERENCE
          || (event == XMLStreamConstants.DTD && parser.getText().contains("<!ENTITY"))) {
        throw error("the file has entities of its own, which are not read. Write their text out.");
      }
      return event;
    } catch (XMLStreamException fault) {
      throw explain(fault);
    } catch (MissingResourceException unworded) {
      // The parser lacks the message for some faults in a DOCTYPE.
      throw error("the XML is damaged. Save the file again.");
    }
  }

  private InputException explain(XMLStreamException fault) {
    int place = fault.getLocation() == null ? 1 : fault.getLocation().getLineNumber();
    long line = linesAbove + Math.max(1, place);
    if (fault.getNestedException() instanceof IOException cause) {
      return lines.error(line, Unreadable.describe(cause));
    }
    String detail = String.valueOf(fault.getMessage()).replaceFirst("(?s).*?Message: ", "");
    return lines.error(
        line,
        "the XML is damaged or truncated (%s). Correct it, or save the file again."
            .formatted(Nested.brief(detail)));
  }

  /** Moves to the next element within the current one, or else to the current one's end. */
  public boolean nextChild() {
    int event = advance();
    while (event != XMLStreamConstants.START_ELEMENT
        && event != XMLStreamConstants.END_ELEMENT
        && event != XMLStreamConstants.END_DOCUMENT) {
      event = advance();
    }
    return event == XMLStreamConstants.START_ELEMENT;
  }

  /** Moves to the end of the current element. */
  public void skip() {
    for (int outside = depth - 1; depth > outside; ) {
      advance();
    }
  }

  /** The same, and gives the text directly within it, cut off at the longest value. */
  public String text() {
    var text = new StringBuilder();
    for (int inside = depth; depth >= inside; ) {
      int event = advance();
      boolean isText = event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA;
      if (isText && depth == inside && text.length() < Nested.MAX_TOKEN) {
        text.append(parser.getTextCharacters(), parser.getTextStart(), parser.getTextLength());
      }
    }
    return text.toString().strip();
  }

  /** Reads what follows the root, where only comments may stand. */
  public void finish() {
    nextChild();
  }

  /** The current element's name. */
  public String name() {
    String name = parser.getLocalName();
    return name.substring(name.indexOf(':') + 1);
  }

  /** An attribute of the current element, or null. */
  public String attribute(String name) {
    return parser.getAttributeValue(null, name);
  }

  /** One that it must have. */
  public String required(String name) {
    String value = attribute(name);
    if (value == null) {
      throw error("the <%s> has no %s. Complete it, or remove it.".formatted(name(), name));
    }
    return value;
  }

  public long line() {
    return linesAbove + Math.max(1, parser.getLocation().getLineNumber());
  }

  public InputException error(String message) {
    return lines.error(line(), message);
  }
}
