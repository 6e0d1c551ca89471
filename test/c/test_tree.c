/*
 * test_tree.c
 *		The red-black tree alone, against an array.
 */
#include "postgres.h"

#include "dice.h"
#include "sweep/tree.h"
#include "tap.h"

#define MAX_NODES 300
#define STEPS 20000

typedef enum Habit
{
	HABIT_ANYWHERE,
	HABIT_LOWEST,
	HABIT_HIGHEST,
	HABIT_MIDDLE
} Habit;

typedef struct Model
{
	Tree tree;
	NodeId order[MAX_NODES];
	int count;
} Model;

/* The black height of a subtree that holds order[*next...]; -1 if broken. */
static int
check_subtree(const Model *model, NodeId id, NodeId parent, int *next)
{
	const TreeNode *node = tree_node(&model->tree, id);
	int below;

	if (id == NO_NODE)
		return node->red ? -1 : 0;
	if (node->parent != parent || node->segment != id ||
		(node->red &&
		 (parent == NO_NODE || tree_node(&model->tree, parent)->red)))
		return -1;
	below = check_subtree(model, node->child[BELOW], id, next);
	if (below < 0 || *next >= model->count || model->order[(*next)++] != id ||
		check_subtree(model, node->child[ABOVE], id, next) != below)
		return -1;
	return below + !node->red;
}

static NodeId
node_at(const Model *model, int position)
{
	return position >= 0 && position < model->count ? model->order[position]
													: NO_NODE;
}

static bool
is_sound(const Model *model)
{
	int seen = 0;

	for (int i = 0; i <= model->count; i++)
		if (tree_above(&model->tree, node_at(model, i - 1)) !=
				node_at(model, i) ||
			tree_below(&model->tree, node_at(model, i)) !=
				node_at(model, i - 1))
			return false;
	return check_subtree(model, model->tree.root, NO_NODE, &seen) >= 0 &&
		   seen == model->count;
}

static int
pick(Dice *dice, Habit habit, int choices)
{
	const int positions[] = {dice_roll(dice, choices), 0, choices - 1,
							 choices / 2};

	return positions[habit];
}

static NodeId
take_out(Model *model, int position)
{
	NodeId node = model->order[position];

	model->count--;
	memmove(&model->order[position], &model->order[position + 1],
			(model->count - position) * sizeof(NodeId));
	return node;
}

/* Put a node in at a position, or a new one for NO_NODE. */
static void
put_in(Model *model, int position, NodeId node)
{
	if (node != NO_NODE)
		tree_move(&model->tree, node, node_at(model, position - 1));
	else
	{
		node = tree_insert(&model->tree, node_at(model, position - 1));
		tree_node(&model->tree, node)->segment = node;
	}
	memmove(&model->order[position + 1], &model->order[position],
			(model->count - position) * sizeof(NodeId));
	model->order[position] = node;
	model->count++;
}

/* Fill and drain the tree in waves, checking it after each step. */
static bool
stays_sound(Habit insertion, Habit deletion)
{
	Dice dice = {.state = insertion * 4 + deletion};
	Model model = {.count = 0};
	Budget budget;
	bool sound = true;

	budget_begin_scratch(&budget, NULL);
	tree_init(&model.tree, &budget, MAX_NODES);
	for (int step = 0; step < STEPS && sound; step++)
	{
		bool filling = step / 1500 % 2 == 0;
		bool grow = dice_roll(&dice, 3) < (filling ? 2 : 1);
		NodeId node = NO_NODE;

		if (model.count > 0 && (!grow || model.count == MAX_NODES))
			node = take_out(&model, pick(&dice, deletion, model.count));
		if (node != NO_NODE && dice_roll(&dice, 8) > 0)
			tree_delete(&model.tree, node);
		else
			put_in(&model, pick(&dice, insertion, model.count + 1), node);
		sound = is_sound(&model);
	}
	budget_end_scratch(&budget);
	return sound;
}

int
main(void)
{
	const char *const habits[] = {"anywhere", "lowest", "highest", "midway"};

	for (int in = 0; in <= HABIT_MIDDLE; in++)
		for (int out = 0; out <= HABIT_MIDDLE; out++)
		{
			char name[64];

			snprintf(name, sizeof(name), "insert %s, delete %s", habits[in],
					 habits[out]);
			tap_ok(stays_sound((Habit) in, (Habit) out), name);
		}
	return tap_finish();
}
