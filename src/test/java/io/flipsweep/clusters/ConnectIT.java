package io.flipsweep.clusters;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.flipsweep.code.BadInputException;
import io.flipsweep.sweep.Flipsweep;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.mockito.Mockito;

/** A session of Spark Connect is a SparkSession that is not a classic one. Its client cannot share a class path with Spark. */
class ConnectIT {
    @Test
    void aSessionWithoutAContextIsRefused() {
        assertThatThrownBy(() -> Flipsweep.on(Mockito.mock(SparkSession.class), "results"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("Spark Connect");
    }
}
