import com.adobe.epubcheck.tool.EpubChecker;

/** Checks each EPUB that is named in one JVM, since epubcheck takes longer to start than to check a book. */
public class CheckAll {
  public static void main(String[] files) {
    for (String file : files) {
      if (new EpubChecker().run(new String[] {file}) == 0) System.out.println("PASSED " + file);
    }
  }
}
