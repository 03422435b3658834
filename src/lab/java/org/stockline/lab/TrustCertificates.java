package org.stockline.lab;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;

/**
 * Adds the certificates on standard input to the trust store that its argument names. The launcher
 * runs it once, on a JDK that it has fetched; keytool would take a process for each certificate.
 */
final class TrustCertificates {
  private TrustCertificates() {}

  public static void main(String[] arguments) throws GeneralSecurityException, IOException {
    Path file = Path.of(arguments[0]);
    char[] password = "changeit".toCharArray();
    KeyStore own = KeyStore.getInstance(file.toFile(), password);
    Set<Certificate> certificates = new LinkedHashSet<>();
    for (String alias : Collections.list(own.aliases())) {
      certificates.add(own.getCertificate(alias));
    }
    CertificateFactory factory = CertificateFactory.getInstance("X.509");
    String pem = new String(System.in.readAllBytes(), US_ASCII);
    for (String each : pem.split("(?=-----BEGIN)", -1)) {
      try {
        certificates.add(
            factory.generateCertificate(new ByteArrayInputStream(each.getBytes(US_ASCII))));
      } catch (CertificateException e) {
        // Windows keeps some old certificates that Java cannot read, and so could not use.
      }
    }

    // Java reads its trust store with no password, which only this format allows after saving.
    KeyStore all = KeyStore.getInstance("JKS");
    all.load(null, null);
    for (Certificate certificate : certificates) {
      all.setCertificateEntry("authority " + all.size(), certificate);
    }
    try (OutputStream out = Files.newOutputStream(file)) {
      all.store(out, password);
    }
  }
}
