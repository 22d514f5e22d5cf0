package lamg.io;

/**
 * What a format's reader found.
 *
 * @param entries the edges, between rows counted from 0
 * @param mirrored whether the file says that each entry also stands for its mirror image
 * @param mayBeMatrix whether the format is used for matrices as well as for graphs
 * @param description the format and the choices made, in a few words for the user
 */
record Listing(
    NodeNames names, Entries entries, boolean mirrored, boolean mayBeMatrix, String description) {

  static Listing ofGraph(NodeNames names, Entries entries, String description) {
    return new Listing(names, entries, false, false, description);
  }
}
