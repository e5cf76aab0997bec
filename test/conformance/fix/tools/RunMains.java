/** Runs each named main on the folder `words`, with its own name for the output. */
public class RunMains {
  public static void main(String[] mains) throws Exception {
    for (String main : mains) {
      Class.forName(main).getMethod("main", String[].class).invoke(null, (Object) new String[] {"words", main});
    }
  }
}
