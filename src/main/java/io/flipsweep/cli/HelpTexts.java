package io.flipsweep.cli;

import io.flipsweep.policy.Policies;
import java.util.ListResourceBundle;

/** The lists in the help that come from a registry. A description names one as ${bundle:NAME}. */
final class HelpTexts extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
        return new Object[][] {{"policies", Policies.forms()}};
    }
}
