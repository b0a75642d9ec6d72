#include "core/decode/collector.h"

#include <flint/fmpz_vec.h>

#include "core/base/bounds.h"

/* A tree node, and what the allocator adds to it and to a codeword. */
#define BYTES_PER_KEPT_WORD 96

/* Words do not come in the list's order, so some are kept only to be displaced. */
#define OFFERS_PER_KEPT 4
#define SECONDS_PER_OFFER 0.7e-6
#define SECONDS_PER_BYTE 0.2e-9

struct PlkCollector {
    PlkList *list;
    size_t farthest; /* k + r */
    size_t limit;
    GMutex lock;
    GTree *kept;
    PlkCodeword *last; /* of those kept, once they have reached the limit */
};

static int compare_with(size_t distance, const PlkComponent *component, const PlkWord *rows,
                        const PlkCodeword *other)
{
    if (distance != other->distance)
        return distance < other->distance ? -1 : 1;
    if (!rows && component == other->component)
        return -1;
    return plk_codeword_order(component, rows, other->component, other->rows);
}

static int compare_codewords(gconstpointer a, gconstpointer b)
{
    const PlkCodeword *codeword = a;
    return compare_with(codeword->distance, codeword->component, codeword->rows, b);
}

static size_t row_bytes(const PlkComponent *component)
{
    return component->k * plk_row_words(component->field, component->width) * sizeof(PlkWord);
}

size_t plk_collector_capacity(const PlkCode *code)
{
    return PLK_MAX_LIST_BYTES / (row_bytes(code->components[0]) + BYTES_PER_KEPT_WORD);
}

double plk_collector_cost(const PlkPart *part, size_t limit)
{
    /* A random codeword meets R in m dimensions about once in q^(m·(ℓ − r + m)) times. */
    const PlkComponent *component = part->component;
    size_t m = part->min_intersection;
    size_t conditions = m * (MAX(component->width + m, part->space->rows) - part->space->rows);
    if (conditions >= component->dimension)
        return 0;
    guint64 listed = plk_count_power(component->field->q, component->dimension - conditions);
    size_t kept = MIN(limit, PLK_MAX_LIST_BYTES / (row_bytes(component) + BYTES_PER_KEPT_WORD));
    return (double)MIN(listed, OFFERS_PER_KEPT * (guint64)kept) *
           (SECONDS_PER_OFFER + SECONDS_PER_BYTE * (double)(component->k * row_bytes(component)));
}

PlkCollector *plk_collector_new(const PlkInstance *instance, size_t limit)
{
    const PlkCode *code = instance->code;
    PlkCollector *collector = g_new0(PlkCollector, 1);
    collector->list = g_atomic_rc_box_new0(PlkList);
    collector->list->code = plk_code_ref(code);
    collector->list->by_distance = _fmpz_vec_init((slong)code->spec.n + 1);
    fmpz_init(collector->list->count);
    collector->farthest = code->spec.k + instance->space->rows;
    collector->limit = MIN(limit, plk_collector_capacity(code));
    collector->kept = g_tree_new(compare_codewords);
    g_mutex_init(&collector->lock);
    return collector;
}

static gboolean free_codeword(gpointer key, gpointer value, gpointer unused)
{
    g_free(value);
    return FALSE;
}

void plk_collector_free(PlkCollector *collector)
{
    /* A finished list has taken the codewords. */
    if (collector->list)
        g_tree_foreach(collector->kept, free_codeword, NULL);
    plk_list_unref(collector->list);
    g_tree_unref(collector->kept);
    g_mutex_clear(&collector->lock);
    g_free(collector);
}

static size_t distance_at(const PlkCollector *collector, size_t intersection)
{
    return collector->farthest - 2 * intersection;
}

void plk_collector_count(PlkCollector *collector, size_t intersection, const fmpz_t count)
{
    /* An intersection that cannot occur may have a distance beyond n. */
    if (fmpz_is_zero(count))
        return;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&collector->lock);
    fmpz *at_distance = collector->list->by_distance + distance_at(collector, intersection);
    fmpz_add(at_distance, at_distance, count);
    fmpz_add(collector->list->count, collector->list->count, count);
}

static gboolean wants_locked(const PlkCollector *collector, const PlkPart *part,
                             const PlkWord *rows, size_t intersection)
{
    return !collector->last || compare_with(distance_at(collector, intersection), part->component,
                                            rows, collector->last) < 0;
}

gboolean plk_collector_wants(PlkCollector *collector, const PlkPart *part, const PlkWord *rows,
                             size_t intersection)
{
    if (!collector->limit)
        return FALSE;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&collector->lock);
    return wants_locked(collector, part, rows, intersection);
}

gboolean plk_collector_has_room(PlkCollector *collector, size_t intersection)
{
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&collector->lock);
    return collector->limit &&
           (!collector->last || collector->last->distance > distance_at(collector, intersection));
}

void plk_collector_keep(PlkCollector *collector, const PlkPart *part, const PlkWord *rows,
                        size_t intersection)
{
    if (!collector->limit)
        return;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&collector->lock);
    if (!wants_locked(collector, part, rows, intersection))
        return;

    PlkCodeword *codeword = g_malloc(sizeof *codeword + row_bytes(part->component));
    codeword->distance = distance_at(collector, intersection);
    codeword->component = part->component;
    memcpy(codeword->rows, rows, row_bytes(part->component));
    if (g_tree_lookup(collector->kept, codeword)) {
        g_free(codeword);
        return;
    }
    g_tree_insert(collector->kept, codeword, codeword);

    size_t length = (size_t)g_tree_nnodes(collector->kept);
    if (length > collector->limit) {
        g_tree_remove(collector->kept, collector->last);
        g_free(collector->last);
    }
    if (length >= collector->limit)
        collector->last = g_tree_node_value(g_tree_node_last(collector->kept));
}

void plk_collector_set_method(PlkCollector *collector, const char *method)
{
    /* The first component is the largest, so its route is the one to tell. */
    if (!collector->list->method)
        collector->list->method = method;
}

static gboolean move_codeword(gpointer key, gpointer value, gpointer data)
{
    PlkList *list = data;
    list->codewords[list->length++] = value;
    return FALSE;
}

PlkList *plk_collector_finish(PlkCollector *collector, PlkEngine engine)
{
    PlkList *list = g_steal_pointer(&collector->list);
    list->codewords = g_new(PlkCodeword *, (size_t)g_tree_nnodes(collector->kept));
    g_tree_foreach(collector->kept, move_codeword, list);
    list->complete = fmpz_equal_ui(list->count, list->length);
    list->engine = engine;
    return list;
}
