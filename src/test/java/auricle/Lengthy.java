package auricle;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Marks a test that bench/lengthy runs: the usual suite has no time for it, or for installing its outside program. */
@Tag("lengthy")
@Retention(RetentionPolicy.RUNTIME)
public @interface Lengthy {}
