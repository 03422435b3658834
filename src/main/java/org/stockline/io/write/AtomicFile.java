package org.stockline.io.write;

import com.univocity.parsers.common.TextWritingException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.stockline.internal.job.Job;

/** Replaces a file whole or not at all. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Writes the bytes of a file. */
  public interface Content {
    void write(OutputStream out) throws IOException;
  }

  /** Writes a temporary file beside the target, flushes it to the disk, and then renames it. */
  public static Path replace(Path path, Content content) {
    if (Files.isDirectory(path)
        || !Files.isDirectory(path.toAbsolutePath().resolve("..").normalize())) {
      throw new IllegalArgumentException(
          "cannot save as " + path + "; give a file name in a folder that exists");
    }
    try {
      // A symbolic link stays, and the file that it points to is replaced.
      Path target = Files.exists(path) ? path.toRealPath() : path;
      Path temporary = target.resolveSibling(".stockline-" + UUID.randomUUID() + ".tmp");
      try {
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
          if (Files.exists(target)
              && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
          }
          content.write(out);
        }
        try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
      return path;
    } catch (IOException | TextWritingException e) {
      Job.poll(); // An interrupt may have caused the failure, and is then thrown instead.
      throw new UncheckedIOException(
          "cannot save "
              + path
              + ", which is left as it was; close it in other programs, and check the folder and the disk: "
              + e,
          new IOException(e));
    }
  }
}
