package auricle;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Tag;

/** Marks a test that bench/lengthy runs, and the usual suite has no time for. A smaller one of its kind stays there. */
@Tag("lengthy")
@Retention(RetentionPolicy.RUNTIME)
public @interface Lengthy {}
