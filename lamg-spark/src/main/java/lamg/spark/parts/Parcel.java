package lamg.spark.parts;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.KryoException;
import com.esotericsoftware.kryo.KryoSerializable;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;

/**
 * The wrapper in which Spark stores and moves every value of ours. The content is written by Java's
 * serialization even where the application has chosen Kryo, whose version in Spark cannot write
 * records. It is a few large arrays, on which Kryo would gain nothing.
 */
public final class Parcel<T> implements Serializable, KryoSerializable {
  private static final long serialVersionUID = 1L;

  private int origin;

  @SuppressWarnings("serial")
  private T content;

  Parcel(int origin, T content) {
    this.origin = origin;
    this.content = content;
  }

  /** The partition that made it. */
  int origin() {
    return origin;
  }

  T content() {
    return content;
  }

  @Override
  public void write(Kryo kryo, Output output) {
    var bytes = new ByteArrayOutputStream();
    try (var stream = new ObjectOutputStream(bytes)) {
      stream.writeObject(content);
    } catch (IOException e) {
      throw new KryoException(e);
    }
    output.writeInt(origin);
    output.writeInt(bytes.size());
    output.writeBytes(bytes.toByteArray());
  }

  @Override
  @SuppressWarnings("unchecked")
  public void read(Kryo kryo, Input input) {
    origin = input.readInt();
    byte[] bytes = input.readBytes(input.readInt());
    try (var stream = new ObjectInputStream(new ByteArrayInputStream(bytes))) {
      content = (T) stream.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new KryoException(e);
    }
  }
}
