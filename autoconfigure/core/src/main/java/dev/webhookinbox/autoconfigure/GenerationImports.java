package dev.webhookinbox.autoconfigure;

import org.springframework.context.annotation.ImportSelector;
import org.springframework.core.type.AnnotationMetadata;

/** Lets an auto-configuration bring its part for the {@link BootGeneration}, also when an application imports it by name. */
final class GenerationImports {

    private GenerationImports() {}

    static final class Health implements ImportSelector {

        @Override
        public String[] selectImports(AnnotationMetadata importer) {
            return new String[] {BootGeneration.current().healthConfiguration().getName()};
        }
    }

    static final class Connection implements ImportSelector {

        @Override
        public String[] selectImports(AnnotationMetadata importer) {
            return new String[] {
                BootGeneration.current().connectionConfiguration().getName()
            };
        }
    }
}
