package mrcompat;

import java.util.Locale;

/** Messages for users, in the language of the locale. */
public final class Words {
  private Words() {}

  public static String say(String english, String chinese, Object... values) {
    boolean isChinese = Locale.getDefault().getLanguage().equals("zh");
    return String.format(Locale.ROOT, isChinese ? chinese : english, values);
  }
}
