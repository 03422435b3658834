package org.stockline.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.stockline.io.Samples.assertOneNote;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.stockline.Stockline;
import org.stockline.study.SalesHistory;

class EncodingTest {
  private static final String HUNGARIAN =
      "Fűszerpaprika;Sütőpor;Túró rudi;Őszibarack;Tejföl;Szőlő;Kávé;Gyümölcslé;Fűzfa;Sonkás";
  private static final String JAPANESE =
      "りんごのジュース①;みかんのゼリー;お茶とおにぎり;食パン;牛乳とバター;チョコレート;しょうゆ;みそ汁のもと;㈱髙島のうどん";

  @TempDir Path folder;

  private Path file(String charset, String rowsAbove, String names) throws IOException {
    String rows =
        Arrays.stream(names.split(";", -1))
            .map(name -> "2026-03-02,1," + name + "\n")
            .collect(Collectors.joining());
    return Files.writeString(
        folder.resolve("a.csv"), "date,qty,item\n" + rowsAbove + rows, Charset.forName(charset));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250, " + HUNGARIAN,
    "windows-1250, Čaj černý;Hovězí;Těstoviny;Řízek;Rýže;Kuře;Máslo;Šunka;Příloha",
    "ISO-8859-2, Mąka;Śledź;Gęś;Łosoś;Pączek;Wędlina;Jabłko;Ogórek;Świeży",
    "windows-1254, Kırmızı biber;Ayçiçek yağı;Şeker;Süt;Yoğurt;Çay;Fındık;İncir;Küçüğü",
    "windows-1252, Rødgrød;Æbleskiver;Pølse;Juleøl;Blåbær;Smør;Fløde;Rugbrød;Ærter",
    "windows-1252, Pão;Limões;Açúcar;Feijão;Maçã;Pêssego;Café;Água;Nº 5 cm³",
    "windows-1252, Brauð;Mjólk;Smjör;Þorskur;Ýsa;Rjómi;Hveiti;Kæfa;Súkkulaði",
    "windows-1253, Γάλα φρέσκο;Ψωμί;Τυρί φέτα;Ελαιόλαδο;Ζάχαρη;Άρτος;Καφές;Μέλι;Ντομάτες",
    "windows-31j, " + JAPANESE
  })
  void enoughTextSettlesTheCodePage(String charset, String names) throws IOException {
    SalesHistory history = Stockline.readOrderLines(file(charset, "", names));
    assertThat(String.join(";", history.items())).isEqualTo(names);
    assertOneNote(history, charset);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1250, Mąka", "windows-1250, Vepřová", "windows-1250, Szőlő;Kávé",
    "windows-1254, Fındık", "windows-1251, Сыр;Молоко", "windows-31j, りんご①;みかんのゼリー、大"
  })
  void littleTextIsRefusedWithTheEncodingThatReadsIt(String charset, String names)
      throws IOException {
    Path file = file(charset, "", names);
    FileOptions offered = Advice.from(() -> Stockline.readOrderLines(file)).get(0);
    assertThat(String.join(";", Stockline.readOrderLines(file, offered).items())).isEqualTo(names);
  }

  @Test
  void theWholeFileIsSearchedForText() throws IOException {
    Path file = file("windows-1250", "2026-03-02,1,Plain\n".repeat(20_000), HUNGARIAN);
    assertThat(String.join(";", Stockline.readOrderLines(file).items()))
        .isEqualTo("Plain;" + HUNGARIAN);
  }

  @Test
  void oneOddWordIsAskedAboutOnlyIfItWouldFitTheOthers() throws IOException {
    assertThat(
            Stockline.readOrderLines(
                    file("windows-1252", "", "Käse;Öl;Müsli;Brötchen;Würze;Soße;Gemüse;Nüsse;Tetõ"))
                .items())
        .contains("Tetõ");
    Path file = file("windows-1250", "", "Kávé;Túró;Tejföl;Sonkás;Körte;Répa;Dió;Mák;Tető");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContainingAll("line 10", "Tető");
  }

  @Test
  void aNamedEncodingCoversWhatWindowsAddsToIt() throws IOException {
    FileOptions named = FileOptions.defaults().withEncoding(Charset.forName("Shift_JIS"));
    assertThat(
            String.join(
                ";", Stockline.readOrderLines(file("windows-31j", "", JAPANESE), named).items()))
        .isEqualTo(JAPANESE);
  }

  @Test
  void aNameThatTheGuessGarblesIsRefused() throws IOException {
    Path file = file("windows-1250", "", HUNGARIAN);
    Files.writeString(file, "2026-03-02,1,Ádám\n", StandardOpenOption.APPEND);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Stockline.readOrderLines(file))
        .withMessageContainingAll("line 12", "windows-1250", "UTF-8");
  }
}
