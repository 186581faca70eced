package dev.webhookinbox.intake;

import dev.webhookinbox.jdbc.Database;
import dev.webhookinbox.jdbc.StoredEvent;
import dev.webhookinbox.provider.NewEvent;
import dev.webhookinbox.provider.Variant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the keys of one group of events. Only an event with a variant or a former id needs a look at what is stored. */
final class PlacementFinder {

    private final Database database;
    private final Map<String, EventRepository.Row> stored;

    /** The variants of the events that this group puts under their plain ids. */
    private final Map<String, String> taken = new HashMap<>();

    PlacementFinder(Database database, EventRepository repository, List<NewEvent> events) {
        Set<String> keys = new HashSet<>();
        for (NewEvent event : events) {
            if (event.former() != null) {
                keys.add(event.keyOf(event.former().id()));
            }
            if (event.variant() != null) {
                keys.addAll(List.of(event.key(), event.asVariant().key()));
            }
        }
        this.database = database;
        this.stored = repository.find(keys);
    }

    Placement of(NewEvent event, String key) {
        NewEvent.Former former = event.former();
        if (former != null && has(event.keyOf(former.id()), former::is)) {
            return new Placement(event, event.keyOf(former.id()), Placement.Certainty.STORED);
        }
        Variant variant = event.variant();
        if (variant == null) {
            return new Placement(event, key, Placement.Certainty.KEY_DECIDES);
        }
        // Asked first, because the event that had the plain id may have been purged since.
        NewEvent other = event.asVariant();
        if (stored.containsKey(other.key())) {
            return new Placement(other, other.key(), Placement.Certainty.STORED);
        }
        EventRepository.Row first = stored.get(key);
        if (first == null) {
            boolean ours = variant.hash().equals(taken.computeIfAbsent(key, free -> variant.hash()));
            return new Placement(event, key, ours ? Placement.Certainty.WAS_FREE : Placement.Certainty.UNDECIDED);
        }
        if (first.variant() != null ? first.variant().equals(variant.hash()) : has(key, variant::isThatOf)) {
            return new Placement(event, key, Placement.Certainty.STORED);
        }
        return new Placement(other, other.key(), Placement.Certainty.KEY_DECIDES);
    }

    private boolean has(String key, Predicate<StoredEvent> test) {
        EventRepository.Row row = stored.get(key);
        return row != null
                && StoredEvent.find(database, row.number()).filter(test).isPresent();
    }
}
