package io.flipsweep.cli;

import io.flipsweep.code.read.CodeFormat;
import io.flipsweep.ensemble.ErrorChoice;
import io.flipsweep.ensemble.KeySources;
import io.flipsweep.policy.Policies;
import io.flipsweep.rare.ladder.Causes;
import io.flipsweep.text.Form;
import io.flipsweep.text.Names;
import io.flipsweep.tune.Families;
import java.util.ListResourceBundle;

/** The lists in the help that come from a registry. A description names one as ${bundle:NAME}. */
final class HelpTexts extends ListResourceBundle {
    @Override
    protected Object[][] getContents() {
        return new Object[][] {
            {"policies", Policies.forms()},
            {"errors", Form.list(ErrorChoice.FORMS)},
            {"classes", Form.list(KeySources.CLASSES)},
            {"filters", Form.list(KeySources.FILTERS)},
            {"families", Names.either(Families.NAMES)},
            {"formats", CodeFormat.names()},
            {"causes", Names.either(Causes.names())}
        };
    }
}
