package org.grouptrack.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

class TableTest {
    private static Table row(Object... cells) {
        return new Table(List.of("a", "b", "c"), List.of(List.of(cells)));
    }

    @Test
    void csvKeepsFormulasAsTextAndNumbersAsNumbers() {
        assertThat(row("=1+1", "-1+1", new BigDecimal("-1.50")).csv(true)).isEqualTo("a,b,c\n'=1+1,'-1+1,-1.5\n");
        assertThat(row(" @SUM(A1)", "+1", "a,\"b\"").csv(false)).isEqualTo("' @SUM(A1),'+1,\"a,\"\"b\"\"\"\n");
    }

    @Test
    void controlCharactersNeverReachTheTerminal() {
        assertThat(row("x\u001b[2J", "one\ntwo", 3).aligned(true)).isEqualTo("A      B        C\nx?[2J  one?two  3\n");
    }
}
