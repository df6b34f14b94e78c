#include "solvers/worker/cluster.h"

#include <csignal>
#include <cstdlib>

#include "common/indices.h"
#include "solvers/worker/worker.h"

#ifdef CRUDELINE_WITH_MPI
#include <mpi.h>

#include <list>
#endif

namespace crudeline {
namespace {

bool wasStartedAsRank() {
    return std::getenv("OMPI_COMM_WORLD_SIZE") != nullptr || std::getenv("PMIX_RANK") != nullptr ||
           std::getenv("PMI_RANK") != nullptr;
}

#ifdef CRUDELINE_WITH_MPI

// The calls use MPI's second names, PMPI_…: the sequential MUMPS under Ipopt has stubs of its own under the first ones.

/// MPI cannot be waited on together with a socket, so both are looked at this often.
constexpr double rankPollSeconds = 0.002;

struct Assignment {
    Json caseFile;
    int slots = 0;
    static constexpr int members = 2;
};

/// Without a task, it cancels the one in the slot.
struct Order {
    int slot = 0;
    int turn = 0;
    std::optional<search::PackedTask> task;
    static constexpr int members = 3;
};

struct Report {
    int slot = 0;
    int turn = 0;
    Message message;
    static constexpr int members = 3;
};

struct Dismissal {
    static constexpr int members = 0;
};

using RankMessage = std::variant<Assignment, Order, Report, Dismissal>;

/// Messages between ranks. Sending never blocks, so two ranks that write to each other cannot lock up.
class Post {
public:
    struct Letter {
        int rank;
        RankMessage message;
    };

    void send(int rank, const RankMessage& message) {
        Outgoing& letter = outgoing_.emplace_back(Outgoing{wire::encode(message).dump(), MPI_REQUEST_NULL});
        PMPI_Isend(letter.text.data(), count(letter.text), MPI_CHAR, rank, 0, MPI_COMM_WORLD, &letter.request);
    }

    std::vector<Letter> receive() {
        outgoing_.remove_if([](Outgoing& letter) {
            int delivered = 0;
            PMPI_Test(&letter.request, &delivered, MPI_STATUS_IGNORE);
            return delivered != 0;
        });
        std::vector<Letter> letters;
        int waiting = 0;
        MPI_Status status;
        while (PMPI_Iprobe(MPI_ANY_SOURCE, 0, MPI_COMM_WORLD, &waiting, &status) == MPI_SUCCESS && waiting != 0) {
            int size = 0;
            PMPI_Get_count(&status, MPI_CHAR, &size);
            std::string text(size, '\0');
            PMPI_Recv(text.data(), size, MPI_CHAR, status.MPI_SOURCE, 0, MPI_COMM_WORLD, MPI_STATUS_IGNORE);
            letters.push_back({status.MPI_SOURCE, wire::decode<RankMessage>(Json::parse(text))});
        }
        return letters;
    }

    /// No two tasks share one, even in two solves.
    int nextTurn() { return ++turns_; }

    bool hasUndelivered() const { return !outgoing_.empty(); }

private:
    struct Outgoing {
        std::string text;
        MPI_Request request;
    };
    std::list<Outgoing> outgoing_;
    int turns_ = 0;
};

/// The first rank's own slots, then as many for each other rank.
class RankPool : public search::TaskPool {
public:
    RankPool(Post& post, int ranks, int slotsPerRank, const Study& study)
        : post_(post),
          perRank_(slotsPerRank),
          own_(slotsPerRank, tasksOf(study)),
          turns_(static_cast<size_t>(ranks) * slotsPerRank) {
        for (const int rank : Span(1, ranks)) post.send(rank, Assignment{study.file(), slotsPerRank});
    }

    int slots() const override { return count(turns_); }

    void start(int slot, const search::PackedTask& task) override {
        if (slot < perRank_) return own_.start(slot, task);
        post_.send(slot / perRank_, Order{slot % perRank_, turns_[slot] = post_.nextTurn(), task});
    }

    void cancel(int slot) override {
        if (slot < perRank_) return own_.cancel(slot);
        post_.send(slot / perRank_, Order{slot % perRank_, turns_[slot] = post_.nextTurn(), std::nullopt});
    }

    std::vector<search::TaskMessage> poll(double seconds) override {
        std::vector<search::TaskMessage> messages = own_.poll(std::min(seconds, rankPollSeconds));
        for (auto& [rank, letter] : post_.receive()) {
            auto& report = std::get<Report>(letter);
            const int slot = rank * perRank_ + report.slot;
            // What a cancelled task had already sent must not pass for its successor's.
            if (report.turn != turns_[slot]) continue;
            if (std::holds_alternative<message::Answer>(report.message)) ++answeredElsewhere;
            messages.push_back({slot, std::move(report.message)});
        }
        return messages;
    }

    int answeredElsewhere = 0;

private:
    Post& post_;
    int perRank_;
    search::ForkedPool own_;
    std::vector<int> turns_;  ///< By slot: that of its present task.
};

class MpiCluster : public Cluster {
public:
    MpiCluster() {
        PMPI_Init(nullptr, nullptr);
        PMPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        PMPI_Comm_size(MPI_COMM_WORLD, &ranks_);
    }
    MpiCluster(const MpiCluster&) = delete;
    MpiCluster& operator=(const MpiCluster&) = delete;

    ~MpiCluster()
        override {  // NOLINT(bugprone-exception-escape): only if memory runs out, when ending is all that is left
        int serving = rank_ == 0 ? ranks_ - 1 : 0;
        for (const int rank : Span(1, serving + 1)) post_.send(rank, Dismissal{});
        if (rank_ != 0) post_.send(0, Dismissal{});
        while (serving > 0 || post_.hasUndelivered()) {
            for (const Post::Letter& letter : post_.receive())
                serving -= std::holds_alternative<Dismissal>(letter.message) ? 1 : 0;
            waitForInput({}, rankPollSeconds);
        }
        PMPI_Finalize();
    }

    bool isFirstRank() const override { return rank_ == 0; }

    Result solve(const Study& study, const SolveListener& listener,
                 const std::function<bool()>& stopRequested) override {
        ResultBuilder builder(study, listener);
        RankPool pool(post_, ranks_, static_cast<int>(numberAt(member(study.file(), "solver"), "threads").value_or(1)),
                      study);
        runSearch(study, pool, {[&](const Message& message) { builder.receive(message); }, stopRequested});
        if (listener.onLog)
            listener.onLog("Sub-problems solved on the other ranks: " + std::to_string(pool.answeredElsewhere) + ".");
        return builder.finish(stopRequested() ? std::optional(StopReason::Cancelled) : std::nullopt);
    }

    void serve() override {
        // Once any rank has ended, mpirun kills the others at once. The first one needs a moment to save its plan.
        for (const int signal : {SIGINT, SIGTERM}) std::signal(signal, SIG_IGN);
        std::optional<Study> study;
        std::optional<search::ForkedPool> pool;
        std::map<int, int> turns;
        while (true) {
            for (auto& [rank, letter] : post_.receive()) {
                if (std::holds_alternative<Dismissal>(letter)) return;
                if (const auto* assignment = std::get_if<Assignment>(&letter)) {
                    pool.reset();
                    pool.emplace(assignment->slots, tasksOf(study.emplace(assignment->caseFile, "the case")));
                    continue;
                }
                const auto& order = std::get<Order>(letter);
                turns[order.slot] = order.turn;
                order.task ? pool->start(order.slot, *order.task) : pool->cancel(order.slot);
            }
            if (!pool) waitForInput({}, rankPollSeconds);
            for (auto& [slot, message] : pool ? pool->poll(rankPollSeconds) : std::vector<search::TaskMessage>())
                post_.send(0, Report{slot, turns[slot], std::move(message)});
        }
    }

private:
    int rank_ = 0;
    int ranks_ = 1;
    Post post_;
};

#endif

}  // namespace

std::unique_ptr<Cluster> Cluster::join() {
    if (!wasStartedAsRank()) return nullptr;
#ifdef CRUDELINE_WITH_MPI
    return std::make_unique<MpiCluster>();
#else
    throw InputError(
        "this crudeline-cli was built without MPI: start it without mpirun, or install Open MPI and build it again");
#endif
}

}  // namespace crudeline
